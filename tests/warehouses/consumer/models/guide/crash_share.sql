{% set bacs = ['a1', 'a2', 'a3', 'a4', 'a5', 'a6', 'a7', 'a8', 'a9', 'a10'] %}
{{ roadtally.alcohol_shares(ref('crash_bacs'), bacs, low=1) }}
