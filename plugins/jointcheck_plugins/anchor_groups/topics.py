"""The rows in which the rule sets' bracket checks are compared, in order."""

from jointcheck import Text, Topic

TOPICS = (
    Topic("anchor-tension", Text("Anchor tension", ja="アンカーの引張")),
    Topic("anchor-shear", Text("Anchor shear", ja="アンカーのせん断")),
    Topic("anchor-combined", Text("Anchor tension with shear", ja="アンカーの引張とせん断の組合せ")),
    Topic("concrete-compression", Text("Concrete in compression", ja="コンクリートの圧縮")),
    Topic("embedment", Text("Embedment and bond", ja="定着長と付着")),
    Topic("pull-out", Text("Pull-out of one anchor", ja="コンクリートの引抜きせん断（1 本）")),
    Topic("group-pull-out", Text("Pull-out of the group", ja="コンクリートの引抜きせん断（群）")),
    Topic("concrete-failure", Text("Failure of the concrete", ja="コンクリートの破壊")),
    Topic("top-plate", Text("Top plate", ja="トッププレート")),
    Topic("bracket-body", Text("Base plate, ribs and welds", ja="ベースプレート・リブ・溶接")),
    Topic("plate-thickness", Text("Least plate thickness", ja="最小板厚"), detailing=True),
    Topic("clearance-in-tension", Text("Hole clearance in tension", ja="孔の余裕（引張）"), detailing=True),
    Topic("clearance-in-shear", Text("Hole clearance in shear", ja="孔の余裕（せん断）"), detailing=True),
)
