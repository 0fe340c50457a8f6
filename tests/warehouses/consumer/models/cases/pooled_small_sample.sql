{{ roadtally.rubin_pool(
    source('raw', 'fits'), 'estimate', 'variance', ['figure'], complete_df='df_complete', p_value=true
) }}
