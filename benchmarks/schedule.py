"""A schedule of 10,000 split tees, beside the same joints one at a time through the API.

python benchmarks/schedule.py
"""

import csv
import random
import tempfile
from pathlib import Path

import xlsxwriter
from tees import best_of

import jointcheck

JOINTS = 10_000
SINGLES = 1_000


def joints():
    """In 36 combinations of bolt size, count and steel, each with two load cases."""
    pick = random.Random(1)
    for number in range(JOINTS):
        count = pick.choice((4, 6, 8, 10))
        yield {
            "name": f"横桁C{number}",
            "kind": "split-tee",
            "rulesets": "jssc-1994",
            "bolts": {
                "size": pick.choice(("M20", "M22", "M24")),
                "grade": "F10T",
                "count": count,
                "pitch": pick.randrange(80, 130, 5),
                "end_distance": pick.randrange(40, 65, 5),
                "to_web_face": pick.randrange(45, 70, 5),
                "edge_distance": pick.randrange(40, 65, 5),
                "slip_factor": pick.choice((0.4, 0.45)),
            },
            "tee": {
                "flange_thickness": pick.choice((22, 25, 28, 32, 36)),
                "web_thickness": pick.choice((14, 16, 19)),
                "weld_leg": 6,
                "steel": pick.choice(("SM400A", "SM490Y", "SM570")),
            },
            "loads": [
                {
                    "name": name,
                    "tension": round(count * pick.uniform(40, 110), 1),
                    "shear": round(pick.uniform(0, 120), 1),
                }
                for name in ("常時", "架設時")
            ],
        }


def rows_of(joints):
    for joint in joints:
        for load in joint["loads"]:
            tables = {"bolts": joint["bolts"], "tee": joint["tee"], "loads": load}
            row = {key: joint[key] for key in ("name", "kind", "rulesets")}
            yield row | {
                f"{name}.{key}": value for name, table in tables.items() for key, value in table.items()
            }


def write(rows, folder):
    table = [list(rows[0]), *(list(row.values()) for row in rows)]
    with (folder / "tees.csv").open("w", encoding="cp932", newline="") as file:
        csv.writer(file).writerows(table)
    with xlsxwriter.Workbook(folder / "tees.xlsx") as book:
        sheet = book.add_worksheet()
        for number, cells in enumerate(table):
            sheet.write_row(number, 0, cells)


def verdicts(source):
    return [joint.verdict for joint in jointcheck.check(source).joints]


def main():
    tees = list(joints())

    def one_at_a_time():
        return [verdicts(tee)[0] for tee in tees[:SINGLES]]

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write(list(rows_of(tees)), folder)
        files = (folder / "tees.csv", folder / "tees.xlsx")
        assert verdicts(files[0])[:SINGLES] == verdicts(files[1])[:SINGLES] == one_at_a_time()
        single, *whole = best_of(5, one_at_a_time, *(lambda file=file: verdicts(file) for file in files))
    print(f"one at a time   {single / SINGLES * 1e6:6.0f} µs a joint")
    for file, seconds in zip(files, whole, strict=True):
        speed = single / SINGLES / (seconds / JOINTS)
        print(
            f"{file.name:15} {seconds / JOINTS * 1e6:6.0f} µs a joint   {speed:.1f} times as fast, {seconds:.2f} s in all"
        )


if __name__ == "__main__":
    main()
