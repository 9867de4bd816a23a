from freecad_bearings.cli.inspection import inspection_text


def part(kind, label, x, assumed=(), notes=(), **values):
    return {"kind": kind, "label": label, "x_mm": x, "width_mm": 16, "assumed": assumed, "notes": notes, **values}


def test_the_table_shows_each_part_and_marks_what_is_assumed():
    teeth = {"teeth": 23, "module_mm": 3.0, "helix_angle_deg": -15.0, "pitch_diameter_mm": 71.434, "mass_kg": 0.6981}
    parts = [
        part("bearing", "Lager", 15, ["designation"], designation="6206", bore_mm=30, outside_mm=62),
        part("housing", "Wall", 15, bore_mm=62.0, turns=False),
        part("gear", "Pinion", 1250.5, gear_kind="cylindrical", internal=False, integral=False, **teeth),
        part("bearing", "Bush", 1400, notes=["It is odd."], designation=None, bore_mm=30, outside_mm=37),
    ]
    seat = {"start_mm": 0, "end_mm": 1500, "diameter_mm": 30, "note": ""}
    shaft = {"label": "Input", "length_mm": 1500, "origin_mm": [0, 0, 0], "axis": [1, 0, 0], "seats": [seat]}
    mesh = {"shafts": ["Input", "Output"], "gears": ["Pinion", "Output"], "distance_mm": 99.3865, "doubts": ["Hm."]}
    found = {
        "shafts": [shaft | {"parts": parts, "notes": ["Lever is left out."]}],
        "meshes": [mesh],
        "skipped": [{"label": "Cover", "reason": "it is damaged"}],
    }
    lines = [" ".join(line.split()) for line in inspection_text(found).splitlines()]
    for wanted in (
        "seat 1 0 1500 30",
        "bearing Lager 15 16 6206*, 30 × 62 mm",
        "housing Wall 15 16 bore 62 mm",
        "helical gear Pinion 1250.5 16 z 23, m 3 mm, 15° left hand, d 71.43 mm, 0.6981 kg",
        "bearing Bush 1400 16 not in the catalogue, 30 × 37 mm",
        "- Bush: It is odd.",
        "- Lever is left out.",
        "- Pinion on Input with Output, 99.39 mm apart. Hm.",
        "- Cover: it is damaged",
    ):
        assert wanted in lines
