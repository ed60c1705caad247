package catalog

import (
	"github.com/hdc/hdc/formats/internal/foreign"
)

// The hints keep every digit, which MATLAB's writematrix and a spreadsheet's CSV do not.
const (
	saveAsXLSX = "save it as .xlsx"
	unpackIt   = "unpack it, or use gzip"
)

// refusedBinaries are the binary formats that are known, but not read.
var refusedBinaries = []*format{
	{name: "a MATLAB .mat file", matches: foreign.IsMATFile, hint: "for a MATPOWER case, run savecase('case.m', loadcase('case.mat')); " +
		"for a matrix A, SciPy's mmwrite('A.mtx', loadmat('A.mat')['A'], precision=17), which needs a file saved with -v7 or older"},
	{name: "an Excel .xls workbook, or one with a password", matches: magic("\xd0\xcf\x11\xe0"), hint: saveAsXLSX + ", with no password"},
	{name: "an Excel .xlsb workbook", matches: foreign.IsXLSB, hint: saveAsXLSX},
	{name: "an OpenDocument spreadsheet (.ods)", matches: foreign.IsODS, hint: saveAsXLSX},
	{name: "HDF5", matches: magic("\x89HDF"), hint: "for a matrix A, run numpy.save('A.npy', h5py.File('A.h5')['A']); for a table from pandas, " + viaPandas("hdf")},
	{name: "Parquet", matches: magic("PAR1\x15"), hint: viaPandas("parquet")},
	{name: "Feather or Arrow", matches: magic("ARROW1\x00"), hint: viaPandas("feather")},
	{name: "a Python pickle", matches: foreign.IsPickle, hint: "if you trust it, load it in Python, and save a table with to_csv, " +
		"a graph with networkx.write_graphml, or an array with numpy.save"},
	{name: "an SQLite database", matches: magic("SQLite format 3\x00"), hint: "for a table t, run pandas.read_sql('select * from t', sqlite3.connect('t.db')).to_csv('t.csv')"},
	{name: "packed with bzip2", matches: foreign.IsBzip2, hint: unpackIt},
	{name: "packed with xz", matches: magic("\xfd7zXZ"), hint: unpackIt},
	{name: "packed with zstd", matches: magic("\x28\xb5\x2f\xfd"), hint: unpackIt},
}

func viaPandas(kind string) string {
	return "run pandas.read_" + kind + "('t." + kind + "').to_csv('t.csv')"
}
