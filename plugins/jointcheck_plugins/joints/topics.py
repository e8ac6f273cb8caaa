"""The rows of the comparison that several codes share, in order."""

from jointcheck import Text, Topic

TOPICS = (
    Topic("scope", Text("Scope", ja="適用範囲"), detailing=True),
    Topic("design-force", Text("Minimum design force", ja="継手の設計力")),
    Topic("bolt-tension", Text("Bolt tension", ja="ボルトの引張")),
    Topic("bolt-rupture", Text("Bolt rupture in tension", ja="ボルトの引張破断")),
    Topic("flange", Text("Flange bending", ja="フランジの曲げ")),
    Topic("punching", Text("Punching of the flange", ja="フランジの押抜き")),
    Topic("web-tension", Text("Web in tension", ja="ウェブの引張")),
    Topic("support-bending", Text("Bending of the support", ja="接合相手の曲げ")),
    Topic("separation", Text("Separation", ja="離間")),
    Topic("slip", Text("Slip", ja="すべり")),
    Topic("eccentric-slip", Text("Slip with the moment of the shear", ja="せん断力の偏心を考慮したすべり")),
    Topic("bolt-shear", Text("Bolt shear", ja="ボルトのせん断")),
    Topic("interaction", Text("Tension with shear", ja="引張とせん断の組合せ")),
    Topic("bearing", Text("Bearing and tear-out", ja="支圧・端抜け")),
    Topic("plate-gross", Text("Plate, gross section", ja="母材の総断面")),
    Topic("plate-net", Text("Plate, net section", ja="母材の純断面")),
    Topic("plate-shear", Text("Plate in shear", ja="母材のせん断")),
    Topic("cover-gross", Text("Covers, gross section", ja="連結板の総断面")),
    Topic("cover-net", Text("Covers, net section", ja="連結板の純断面")),
    Topic("cover-shear", Text("Covers in shear", ja="連結板のせん断")),
    Topic("block-shear", Text("Block shear", ja="ブロックせん断")),
    Topic("bolt-fatigue", Text("Bolt fatigue", ja="ボルトの疲労")),
    Topic("prying-limit", Text("Limit on prying", ja="てこ反力係数の制限"), detailing=True),
    Topic("hole", Text("Hole size", ja="ボルト孔の径"), detailing=True),
    Topic("spacing", Text("Bolt spacing", ja="ボルトの中心間隔"), detailing=True),
    Topic("edge-distance", Text("Edge distance", ja="縁端距離"), detailing=True),
    Topic("detailing", Text("Other detailing", ja="その他の構造細目"), detailing=True),
    Topic("tightening", Text("Tightening", ja="締付け方法"), detailing=True),
)
