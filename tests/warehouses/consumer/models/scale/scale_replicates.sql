{% set replicates = ['r1', 'r2', 'r3', 'r4', 'r5', 'r6', 'r7', 'r8', 'r9', 'r10'] %}
{{ roadtally.replicate_estimate(source('raw', 'records'), 'mean', 'y', 'weight', replicates, 0.1, group_by=['domain']) }}
