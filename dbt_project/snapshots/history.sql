{% snapshot history_harvest_advice %}
    {{ config(alias='harvest_advice', unique_key='json_array(stock, harvest_year)') }}
    select * exclude (_notes) from {{ ref('harvest_advice') }}
{% endsnapshot %}

{% snapshot history_series %}
    {{ config(alias='series', unique_key='json_array(stock, series, sex, year)') }}
    select * exclude (_notes) from {{ ref('series') }}
{% endsnapshot %}

{% snapshot history_landings %}
    {{ config(alias='landings', unique_key='json_array(stock, year)') }}
    select * exclude (_notes) from {{ ref('landings') }}
{% endsnapshot %}

{% snapshot history_annual_catch_effort %}
    {{ config(alias='annual_catch_effort', unique_key='json_array(stock, year)') }}
    select * exclude (_notes) from {{ ref('annual_catch_effort') }}
{% endsnapshot %}

{% snapshot history_quota_uptake %}
    {{ config(alias='quota_uptake', unique_key='json_array(stock, year, level, holder)') }}
    select * exclude (_notes) from {{ ref('quota_uptake') }}
{% endsnapshot %}
