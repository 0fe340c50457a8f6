{{ roadtally.weight_summary(source('raw', 'records'), 'weight', ['domain']) }}
