with days as (
    select
        stock,
        year,
        trip_id,
        vessel_id,
        date,
        catch_kg,
        mapped_latitude_deg as latitude_deg,
        mapped_longitude_deg as longitude_deg,
        stated_stock <> position_stock as is_contradicted,
        position_stock,
        file,
        line
    from {{ ref('int_fishery__days') }}
    where stock is not null
),

spans as (
    select
        trip_id,
        min(latitude_deg) as low_latitude_deg,
        min(longitude_deg) as low_longitude_deg,
        max(latitude_deg) as high_latitude_deg,
        max(longitude_deg) as high_longitude_deg
    from days
    group by trip_id
),

wide_days as materialized (
    -- Few trips span half a day's sailing, and only their days need be compared in pairs.
    select * from days
    where latitude_deg is not null and trip_id in (
        select spans.trip_id from spans
        where {{ distance_km('spans.low_', 'spans.high_') }} > {{ threshold('day_km') }} / 2
    )
),

out_of_reach as (
    select
        own.file,
        own.line,
        first(other.stock order by abs(own.date - other.date), other.stock) as likely_stock
    from wide_days as own
    inner join wide_days as other on own.trip_id = other.trip_id and (own.file, own.line) <> (other.file, other.line)
    group by own.file, own.line
    -- Far from most of the trip's other days, so that they are not blamed for it.
    having avg((
        {{ distance_km('own.', 'other.') }} > {{ threshold('day_km') }} * greatest(abs(own.date - other.date), 1)
    )::int) > 0.5
),

tracks as (
    select
        vessel_id,
        time_utc::date as date,
        min(latitude_deg) as south_deg,
        max(latitude_deg) as north_deg,
        min(longitude_deg) as west_deg,
        max(longitude_deg) as east_deg
    from {{ source('raw', 'vms_positions') }}
    group by all
    having count(*) >= 3
),

around as (
    -- A local day overlaps two of UTC's.
    select
        *,
        unnest([date - 1, date, date + 1]) as track_date
    from days
    where latitude_deg is not null and date >= (select min(tracks.date) from tracks)
),

nearest as (
    select
        days.file,
        days.line,
        days.latitude_deg,
        days.longitude_deg,
        least(greatest(days.latitude_deg, tracks.south_deg), tracks.north_deg) as track_latitude_deg,
        least(greatest(days.longitude_deg, tracks.west_deg), tracks.east_deg) as track_longitude_deg,
        tracks.date = days.date as is_same_day
    from around as days
    inner join tracks on days.vessel_id = tracks.vessel_id and days.track_date = tracks.date
),

off_track as (
    select
        file,
        line
    from nearest
    group by file, line
    having bool_or(is_same_day) and min({{ distance_km('', 'track_') }}) > {{ threshold('place_km') }}
),

landed as (
    select
        slips.trip_id,
        min(slips.stock) as stock
    from {{ ref('stg_fishery__dockside_weights') }} as slips
    left join days on slips.trip_id = days.trip_id and slips.stock = days.stock
    group by slips.trip_id
    having count(days.line) = 0 and count(slips.stock) > 0
),

judged as (
    select
        days.*,
        out_of_reach.line is not null or off_track.line is not null as is_far,
        days.is_contradicted or landed.trip_id is not null as is_disputed,
        coalesce(out_of_reach.likely_stock, landed.stock, days.position_stock) as likely_stock
    from days
    left join out_of_reach on days.file = out_of_reach.file and days.line = out_of_reach.line
    left join off_track on days.file = off_track.file and days.line = off_track.line
    left join landed on days.trip_id = landed.trip_id
),

both_stocks as (
    select * from judged
    union all
    -- The stock that it was probably caught in lacks it. Line 0 flags no row a second time.
    select * replace (likely_stock as stock, 0 as line) from judged
    where (is_far or is_disputed) and likely_stock <> stock
)

{{ rows_where('day_out_of_reach', 'logbooks', 'both_stocks', 'is_far', 'catch_kg') }}
union all by name
select * replace (0 as line) from (
    {{ rows_where('stock_in_dispute', 'logbooks', 'both_stocks', 'is_disputed and not is_far', 'catch_kg') }}
) as disputed
