-- In each imputation, a crash has the highest BAC of its drivers and nonoccupants.
select
    {% for i in range(1, 11) %}max(miper.p{{ i }}) as a{{ i }}, {% endfor %}
    accident.st_case,
    accident.fatals
from {{ source('raw', 'miper') }} as miper
inner join {{ source('raw', 'accident') }} as accident on miper.st_case = accident.st_case
group by accident.st_case, accident.fatals
