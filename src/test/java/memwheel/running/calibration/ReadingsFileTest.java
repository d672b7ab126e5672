package memwheel.running.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import memwheel.running.rig.Xyz;
import memwheel.testing.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingsFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Booth 2, 1 March\nRed,Green,Blue,Luminance (cd/m²),x,y\n0,0,64,0.5,0.15,0.06\n",
                "R  G  B   Lv    x     y\n0  0  64  0.5   0.15  0.06\n",
                "r\tg\tb\tL\tX\tY\n0\t0\t64\t0,5\t0,15\t0,06\n",
                "R,G,B,X,Y,Z,x,y\n0,0,64,0.75,0.5,6.58,0.15,0.06\n",
                "L,a,b,R,G,B,Y,x,y\n4.5,30,-43,0,0,64,0.5,0.15,0.06\n"
            })
    void metersNameAndSeparateTheirColumnsInManyWays(String text) {
        assertThat(read(text)).containsExactly(new PhotometerReading(64, Xyz.ofYxy(0.5, 0.15, 0.06)));
    }

    @Test
    void aColumnThatIsLackingIsNamed() {
        assertThatThrownBy(() -> read("R,G,B,X,Y,Z\n0,0,64,0.75,0.5,6.58\n")).hasMessageContaining("lack luminance");
    }

    private List<PhotometerReading> read(String text) {
        return ReadingsFile.read(Designs.write(folder, "meter.csv", text));
    }
}
