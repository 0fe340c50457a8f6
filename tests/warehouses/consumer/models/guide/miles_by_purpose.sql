{{ roadtally.taylor_total(
    ref('trips'), 'miles', weight='wttrdfin', group_by=['whytrp90'],
    sample=source('raw', 'hhv2pub'), stratum='stratumid', cluster='houseid'
) }}
