{{ roadtally.rubin_pool(source('raw', 'fits'), 'estimate', 'variance', ['figure'], p_value=true) }}
