"""Parts of a bracket that carry load and that a rule set leaves to another calculation."""

from jointcheck import AnchorBracket, Calc, Text, rule


@rule("bracket-body", AnchorBracket, Text("Base plate, ribs and welds", ja="ベースプレート・リブ・溶接"))
def bracket_body(calc: Calc) -> None:
    calc.not_checked(
        Text(
            "Bending and bearing of the base plate, the ribs and the welds are not covered, nor is prying. "
            "Check them, and name that calculation under [checked_elsewhere] as bracket-body.",
            ja="ベースプレートの曲げと支圧、リブ、溶接、およびてこ反力は対象外である。"
            "別途照査し、[checked_elsewhere] の bracket-body にその計算書を記すこと。",
        )
    )


@rule("concrete-failure", AnchorBracket, Text("Failure of the concrete", ja="コンクリートの破壊"))
def concrete_failure(calc: Calc) -> None:
    calc.not_checked(
        Text(
            "Only the anchors' steel is covered. Cone, bond, splitting, pry-out and edge failure of the concrete "
            "often govern. Check them, and name that calculation under [checked_elsewhere] as concrete-failure.",
            ja="照査するのはアンカーの鋼材だけである。コンクリートのコーン状破壊、付着破壊、割裂、プライアウト、"
            "縁端の破壊が支配的となることが多い。別途照査し、[checked_elsewhere] の concrete-failure に"
            "その計算書を記すこと。",
        )
    )
