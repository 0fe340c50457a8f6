create table raw.alcohol_people (year integer, area text, role text, sex text, bacs smallint[]);
\copy raw.alcohol_people from 'alcohol_people.csv' csv header
