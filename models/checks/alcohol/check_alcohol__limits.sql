-- A measure of check_alcohol__shares is out of bounds if it is under `least` or over `most`, by
-- more than `slack` binomial standard deviations and two records.
--
-- "Real" is the range in 52 years of files, and then in their 1,202 state-years: the nation of 1982
-- to 2001, 2016, 2018 and 2020, Virginia 2021, and Puerto Rico to 2015.
with limits (measure, kind, least, most, slack, is_by_state, input, column_name, counted) as (
    values
    -- Real: 0 to 0.7%; to 13.5% (13 vehicles in DC).
    (
        'empty_vehicles', 'people', 0, 0.02, 10, true, 'person', 'veh_no',
        'vehicles in transport (VE_FORMS) have nobody in the person table'
    ),
    -- Real: 0 to 0.3%; to 3.6%.
    (
        'driverless_vehicles', 'people', 0, 0.01, 10, true, 'person', 'per_typ',
        'occupied vehicles have no driver (PER_TYP 1)'
    ),
    -- Real: none, in the years that have PEDS.
    (
        'absent_nonoccupants', 'people', 0, 0.02, 3, true, 'person', 'per_typ',
        'nonoccupants that the accident table counts (PEDS) are not in the person table'
    ),
    -- Real: one crash in all.
    (
        'without_death', 'people', 0, 0.005, 3, true, 'accident', 'fatals',
        'crashes have no death (FATALS 0)'
    ),
    -- Real: 0 to 0.8%. Too close to stop on, or to hold a single state to.
    (
        'few_drivers', 'drivers', 0, 0.01, 3, false, 'person', 'per_typ',
        'vehicles in transport have no driver in the person table'
    ),

    -- Real: 19 to 32%; 4 to 59%. Hundredths read as thousandths give 100%.
    (
        'low_results', 'units', 0, 0.7, 1, true, 'person', 'alc_res',
        'positive test results are under .10'
    ),
    -- Real: 0 to 7%; to 13%.
    (
        'high_results', 'units', 0, 0.25, 2, true, 'person', 'alc_res',
        'positive test results are .35 or more'
    ),
    -- Real: none. Thousandths read as hundredths give about 75%.
    (
        'off_scale', 'units', 0, 0.02, 2, true, 'person', 'alc_res',
        'positive test results are too large for their year''s unit'
    ),
    -- Real: 0 to 14%; to 29%.
    (
        'zeroed_results', 'units', 0, 0.85, 1, true, 'person', 'alc_res',
        'tests of people who drank, by the police''s report, are zero'
    ),

    -- Real: 0 to 0.2% (two people). NHTSA leaves out some other nonoccupants, who are not counted.
    (
        'unpublished', 'miper', 0, 0.002, 4, true, 'miper', 'per_no',
        'drivers, pedestrians and cyclists have no row in miper'
    ),
    -- Real: one person in all.
    (
        'disputed', 'miper', 0, 0.01, 3, true, 'miper', 'p1',
        'tested people have values in miper (P1 to P10) that contradict their test'
    ),
    -- Real: 42 to 100%; from 13%.
    (
        'varied', 'draws', 0.1, 1, 2, true, 'miper', 'p1',
        'untested people have values in miper (P1 to P10) that differ from one another'
    ),

    -- Real: 31 to 84%; 2.1 to 95.2%.
    (
        'tested', 'tests', 0.015, 0.96, 1, true, 'person', 'alc_res',
        'drivers and nonoccupants have a test result'
    ),
    -- Real: none.
    (
        'blank_results', 'pending', 0, 0.01, 2, true, 'person', 'alc_res',
        'drivers and nonoccupants have a blank in place of a test result or its code'
    ),
    -- Real: to 19%; to 90%. No more results come once NHTSA has imputed a year, so only
    -- years without miper are counted.
    (
        'pending_results', 'pending', 0, 0.15, 1, false, 'person', 'alc_res',
        'tests have no known result (97, or 997 from 2015)'
    ),
    -- Real: 9% in the final file of 2023, and 26% in the first release of 2024.
    (
        'unreported_results', 'pending', 0, 0.15, 1, true, 'person', 'alc_res',
        'killed drivers have a test result that is not reported (995, or 95 from 2010 to 2014)'
    ),
    -- Real: 22 to 61%; from 3.7%, but for none of 16 in DC.
    ('positive', 'tests', 0.03, 1, 1, true, 'person', 'alc_res', 'test results are positive'),
    -- Real: to 61%. Some states of the 1980s reported positive results alone.
    (
        'mostly_positive', 'tests', 0, 0.8, 2, false, 'person', 'alc_res',
        'test results are above zero'
    ),
    -- Real: 0 to 14%; to 29%.
    (
        'sober_suspects', 'tests', 0, 0.25, 2, false, 'person', 'alc_res',
        'people who drank, by the police''s report, have a test of zero'
    ),
    -- Real: 1 to 5%; to 23% (3 of 13 in DC).
    ('nines', 'tests', 0, 0.08, 3, true, 'person', 'alc_res', 'positive test results are .09'),
    -- Real: 15 to 64%. A state may report drinkers alone.
    (
        'suspects', 'police', 0.02, 0.9, 2, false, 'person', 'drinking',
        'people whom the police judged (DRINKING 0 or 1) had been drinking'
    ),
    -- Real: 0 to 0.1%; to 1.9% (two drivers).
    ('child_drivers', 'ages', 0, 0.005, 3, true, 'person', 'age', 'drivers are under 12'),

    -- Real: from 100%, by the seed's making. It lacks 2009 to 2014, which had fewer crashes.
    (
        'usual_size', 'size', 0.6, null, 3, true, 'accident', 'st_case',
        'crashes expected in a quiet year are there'
    ),
    -- Real: from 87%; from 59% (34 of 58 in DC), and from 76% of 200 or more.
    (
        'neighbour_size', 'size', 0.7, null, 3, true, 'accident', 'st_case',
        'crashes that the year before or after has are there'
    ),
    -- Real: from 91%; from 63%. A state numbers its crashes from 1.
    (
        'case_numbers', 'size', 0.55, null, 2, true, 'accident', 'st_case',
        'case numbers (ST_CASE) up to the last are in use'
    ),
    -- Real, from 2000: in any state, from 88%.
    (
        'later_case_numbers', 'size', 0.85, null, 1, true, 'accident', 'st_case',
        'case numbers (ST_CASE) up to the last are in use'
    ),
    -- Real: from 21%; from 16% (9 of 58 in Vermont).
    (
        'last_quarter', 'lag', 0.21, 1, 3, true, 'accident', 'month',
        'crashes were from October to December'
    ),
    -- Real: none. DC and Puerto Rico have no counties in FARS, and are not counted.
    (
        'one_county', 'size', 0, 0.8, 1, true, 'accident', 'county',
        'crashes are in the only county that their state has in the input'
    ),

    -- Real: 28 to 52%; 15 to 67%.
    ('by_day', 'mix', 0.25, 0.72, 3, true, 'accident', 'hour', 'crashes were by day'),
    -- Real: about 40%. A 12-hour clock gives none.
    (
        'in_evening', 'clock', 0.1, 1, 3, true, 'accident', 'hour',
        'crashes were from 16:00 to 23:59'
    ),
    -- Real: 31 to 46%; 21 to 61%.
    (
        'on_weekend', 'mix', 0.2, 0.6, 3, true, 'accident', 'day_week',
        'crashes were on a Saturday or Sunday'
    ),
    -- Real: 24 to 44%; 23 to 60%.
    (
        'multiple_vehicle', 'mix', 0.2, 0.7, 3, true, 'accident', 've_forms',
        'crashes had several vehicles'
    ),
    -- Real: 13 to 47%; 2.9 to 57%.
    (
        'killed_nonoccupants', 'mix', 0.04, 0.6, 2, true, 'person', 'per_typ',
        'people killed were nonoccupants'
    ),
    -- Real: to 27%, and from 3% where a restated year's deaths are made up.
    (
        'killed_passengers', 'mix', 0.02, 0.5, 2, false, 'person', 'per_typ',
        'people killed were passengers'
    ),
    -- Real: 26 to 56%; 23 to 77%.
    ('killed_drivers', 'mix', 0.2, 0.8, 2, true, 'person', 'inj_sev', 'drivers were killed'),
    -- Real: to 18%; to 29%.
    ('young_drivers', 'mix', 0, 0.35, 3, true, 'person', 'age', 'drivers are under 21'),
    -- Real: to 17%; to 20%.
    ('old_drivers', 'mix', 0, 0.35, 3, true, 'person', 'age', 'drivers are 65 or older'),
    -- Real: to 16%; to 24%.
    ('motorcycles', 'mix', 0, 0.35, 3, true, 'vehicle', 'body_typ', 'vehicles are motorcycles'),
    -- Real: to 9%; to 20%.
    ('large_trucks', 'mix', 0, 0.3, 3, true, 'vehicle', 'body_typ', 'vehicles are large trucks')
),

-- Tables that contradict each other, and results in another unit, stop the build. The rest warn.
kinds (kind, accept_as, affects, label, remedy) as (
    values
    (
        'people', 'missing_people', 'records', 'people are missing',
        'Give the whole person and vehicle tables, with survivors and the untested.'
    ),
    (
        'drivers', null, 'records', 'many vehicles have no driver',
        'Check that no driver was left out of the person table.'
    ),
    (
        'units', 'odd_bacs', 'bacs', 'test results look wrong',
        'Give ALC_RES (TEST_RES before 1991) as NHTSA codes it: in hundredths to 2014, and in '
        || 'thousandths from 2015.'
    ),
    (
        'miper', 'miper_mismatch', 'published', 'miper does not match the person table',
        'Give the whole miper of the same release, as NHTSA published it, or leave it out.'
    ),
    (
        'draws', null, 'published', 'miper does not look imputed',
        'Give miper as NHTSA published it.'
    ),
    (
        'tests', null, 'ours', 'unusual test results',
        'Check that unknown results have their year''s codes, and that no 0 became unknown.'
    ),
    (
        'pending', null, 'ours', 'many test results are not in',
        'If they are more often positive than the others, the figures are too low. Build again '
        || 'once they are in.'
    ),
    (
        'police', null, 'ours', 'unusual police reports of drinking',
        'Check that DRINKING has NHTSA''s codes, with 8 and 9 where the police did not say.'
    ),
    (
        'ages', null, 'ours', 'unusual ages',
        'Check that AGE is in years, with NHTSA''s codes for unknown: an untested child is given 0.'
    ),
    (
        'size', null, 'records', 'crashes seem to be missing',
        'The figures are of these crashes alone. For a state''s, give all of its crashes.'
    ),
    (
        'lag', null, 'records', 'the last months look unfinished',
        'Counts and rates are too low until the late crashes are in.'
    ),
    (
        'clock', null, 'records', 'unusual hours',
        'Check that HOUR runs from 0 to 23.'
    ),
    (
        'mix', null, 'records', 'an unusual mix of crashes',
        'If this is an extract, the figures are of these crashes alone.'
    )
)

select
    limits.*,
    kinds.* exclude (kind)
from limits
inner join kinds using (kind)
