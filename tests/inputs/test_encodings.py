"""Shift_JIS is told from the encodings that would pass for it."""

import pytest

from jointcheck.errors import Refusal
from jointcheck.files import decode


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("落橋防止", "euc_jp"),
        ("下フランジ", "euc_jp"),
        ("横梁连接", "gbk"),
        ("연결부", "euc_kr"),
        ("Träger", "cp1252"),
    ],
)
def test_another_encoding_is_refused_with_the_cure(name, encoding):
    with pytest.raises(Refusal) as refused:
        decode(f'name = "{name}"'.encode(encoding))
    assert "Save it as UTF-8" in refused.value.message.to("en")


@pytest.mark.parametrize("name", ["ﾌﾞﾗｹｯﾄ", "ｱﾝｶｰ", "ﾀﾞﾝﾊﾟｰ", "ｽﾌﾟﾘｯﾄ･ﾃｨｰ", "ｳｪﾌﾞ", "ｼﾞｬｯｷｱｯﾌﾟ", "ｱﾝｶｰ 髙", "横桁"])
def test_shift_jis_is_read_even_with_no_common_kanji(name):
    assert decode(f'name = "{name}"'.encode("cp932")) == f'name = "{name}"'
