-- depends_on: {{ ref('check_alcohol__input') }}
-- depends_on: {{ ref('check_alcohol__years') }}
-- depends_on: {{ ref('check_alcohol__breakdowns') }}
-- depends_on: {{ ref('check_alcohol__covariates') }}
-- depends_on: {{ ref('check_alcohol__regressions') }}
-- depends_on: {{ ref('check_alcohol__subject') }}
-- depends_on: {{ ref('check_risk__miles') if has_product('risk') }}
select true as is_ready
