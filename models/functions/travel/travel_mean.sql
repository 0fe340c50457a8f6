{{ travel_function(
    {'y': 'value'}, roadtally._ratio_of('y', 1),
    ', unnest(case when is_proportion then ' ~ wilson_limits() ~ ' end)',
    '_figures cross join (select bool_and(_y in (0, 1)) as is_proportion from _given)',
    '(select bool_and(_y in (0, 1)) from _given)'
) }}
