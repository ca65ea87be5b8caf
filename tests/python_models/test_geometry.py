import polars as pl
import shapely
from pyproj import Geod
from pytest import approx

from pandalus.python_models.geometry import build_grid, locate, project
from pandalus.settings import settings_from

LAMBERT = settings_from({}).region.projection


def positions(*pairs):
    return pl.DataFrame(pairs, {"latitude_deg": pl.Float64, "longitude_deg": pl.Float64}, orient="row")


def test_projected_distances_are_kilometres_whatever_the_unit():
    ends = positions((46.5, -70), (48, -66), (48, -65))
    metres, feet = project(ends, LAMBERT), project(ends, f"{LAMBERT} +units=ft")
    assert metres.select("x_km", "y_km").row(0) == approx((0, 0), abs=1e-9)
    chord = metres.select((pl.col("x_km").diff() ** 2 + pl.col("y_km").diff() ** 2).sqrt())[2].item()
    assert chord == approx(Geod(ellps="WGS84").inv(-66, 48, -65, 48)[2] / 1000, rel=1e-5)
    assert feet["x_km"].to_list() == approx(metres["x_km"].to_list())


def test_a_border_belongs_to_exactly_one_polygon_in_any_order():
    boxes = {"sw": (-65, 48, -64.15, 49.05), "se": (-64.15, 48, -63, 49.05), "ne": (-64.15, 49.05, -63, 50)}
    polygons = pl.DataFrame({"stock": list(boxes), "geometry": [shapely.box(*box).wkt for box in boxes.values()]})
    points = positions((49.05, -64.15), (48.5, -64.15), (49.05, -63.5), (50, -63), (40, -60))
    for order in (polygons, polygons.reverse()):
        assert locate(points, order, "stock")["stock"].to_list() == ["ne", "se", "ne", "ne", None]


def test_a_grid_has_the_area_of_its_polygon_and_lies_on_multiples_of_its_spacing():
    polygon = shapely.segmentize(shapely.box(-66, 48, -60, 50), 0.1)
    survey = pl.DataFrame({"polygon_id": [1], "geometry": [shapely.box(-66, 48, -60, 50).wkt]})
    grid = project(build_grid(survey, survey.clear(), LAMBERT, 5), LAMBERT)
    assert grid["area_km2"].sum() == approx(Geod(ellps="WGS84").geometry_area_perimeter(polygon)[0] / 1e6, rel=0.005)
    assert grid["x_km"].to_list() == approx(((grid["x_km"] / 5).round() * 5).to_list())


def test_a_node_has_its_true_area_where_the_projection_is_out_of_scale():
    survey = pl.DataFrame({"polygon_id": [1], "geometry": [shapely.box(-66, 52, -60, 54).wkt]})
    true_km2 = (
        Geod(ellps="WGS84").geometry_area_perimeter(shapely.segmentize(shapely.box(-66, 52, -60, 54), 0.1))[0] / 1e6
    )
    grid = build_grid(survey, survey.clear(), "+proj=merc +lat_ts=49", 2)
    assert 4 * grid.height > 1.15 * true_km2
    assert grid["area_km2"].sum() == approx(true_km2, rel=0.01)
