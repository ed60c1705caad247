package naming

import "testing"

func TestOnlyWholeFloatsAreRespelt(t *testing.T) {
	for name, want := range map[string]string{
		"7.0": "7", "-7.00": "-7", "0.0": "0", "1.200000000000000000e+01": "12", "1.0E+02": "100",
		"7": "7", "007.0": "007.0", "7.": "7.", ".0": ".0", "7.5": "7.5", "7e0": "7e0", "1.0e2": "1.0e2", "1.25e+01": "1.25e+01",
		"1.00000000000000000001": "1.00000000000000000001", "9007199254740993.0": "9007199254740993.0", "10.0.0.1": "10.0.0.1",
	} {
		if got := AsInteger(name); got != want {
			t.Errorf("%q became %q, want %q", name, got, want)
		}
	}
}
