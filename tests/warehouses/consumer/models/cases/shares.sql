{{ roadtally.alcohol_shares(source('raw', 'bac_cases'), ['a', 'b', 'c'], 8, weight='weight', group_by=['figure']) }}
