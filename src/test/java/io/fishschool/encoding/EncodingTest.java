package io.fishschool.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
  @ParameterizedTest
  @CsvSource({
    "windows-1251, Windows-1251, радиус высота Цена объём ширина Масса длина вес прибыль",
    "GBK, GBK, 半径 高度 价格 体积 宽度 成本 利润 圆柱形罐头 运输问题 弹簧直径 蛋白质",
    "Shift_JIS, Shift JIS, 半径 高さ 価格 体積 コスト 利益 ばね 輸送問題 表面積",
    "EUC-KR, EUC-KR, 반지름 높이 가격 부피 비용 이익 스프링 운송문제 단백질",
    "windows-1252, , Größe café año Länge² épaisseur Übermaß longueur_côté preço °C µm größte Åsa"
  })
  void aFewNamesTellTheirCodePageAndOneIsEnoughForANote(
      String charset, String assumed, String names) {
    Charset page = Charset.forName(charset);

    assertThat(Encoding.decode(names.getBytes(page))).isEqualTo(new DecodedText(names, assumed));
    for (String name : names.split(" ", -1)) {
      DecodedText decoded = Encoding.decode(("variables:\n  " + name + ": {}\n").getBytes(page));

      assertThat(decoded.notes("f")).as(name).hasSize(assumed == null ? 0 : 1);
    }
  }

  @Test
  void anotherCodePageIsNeverReadWithoutAWord() {
    assertThat(Encoding.decode("długość".getBytes(Charset.forName("windows-1250"))).notes("f"))
        .containsExactly(
            "f is not in UTF-8, and was read as Windows-1252. If a name looks wrong, save the file"
                + " as UTF-8.");
    assertThat(Encoding.decode("ακτίνα".getBytes(Charset.forName("windows-1253"))).notes("f"))
        .hasSize(1);
  }
}
