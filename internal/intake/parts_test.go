package intake

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
)

func TestEveryWayOfSavingMetadataGivesTheCleanOne(t *testing.T) {
	for name, text := range map[string]string{
		"clean":                   smallMetadata,
		"European":                replaced(smallMetadata, "\t", ";", ".", ","),
		"under a title":           "Project:\tskin and gut\n" + smallMetadata,
		"with comments":           "# made today\n" + replaced(smallMetadata, "pH\n", "pH\n#a note\n"),
		"R's write.table":         "site pH\nS3 skin 5.5\nS1 gut 7\nS2 gut 6.25\n",
		"numbered by pandas":      ",SampleID,site,pH\n0,S3,skin,5.5\n1,S1,gut,7\n2,S2,gut,6.25\n",
		"ids in the second place": "site\tSample Name\tpH\nskin\tS3\t5.5\ngut\tS1\t7\ngut\tS2\t6.25\n",
		"two files joined":        replaced(smallMetadata, "\nS1", "\nsample-id\tsite\tpH\nS1"),
	} {
		if got := showColumns(load(t, file("m", text), file("t", smallTable))); got != smallColumns {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestColumnsAreTypedByRuleOrByChoice(t *testing.T) {
	const text = "id\tregion\tage\tcage\tdose\tcost\nS1\tNA\t3\t01\t1\t1,250\nS2\tEU\tNA\t02\t2\t900\nS3\teu\tnot collected\t02\t2\t1\n"
	st := load(t, file("t", smallTable), file("m", text))
	if got, want := showColumns(st), `region ["" "EU" "eu"]; age [3 NaN NaN]; cage ["01" "02" "02"]; dose [1 2 2]; cost ["1,250" "900" "1"]`; got != want {
		t.Errorf("got %s", got)
	}
	formattest.WantWords(t, st.Notices, "--na text", "letter case", `"not collected"`, `"1,250"`)

	options := Options{NA: formats.NAText, Decimal: formats.DecimalPoint, ColumnTypes: map[string]string{"cage": formats.Numeric, "dose": formats.Categorical}}
	st = load(t, file("t", smallTable), with(file("m", text), options))
	if got, want := showColumns(st), `region ["NA" "EU" "eu"]; age [3 NaN NaN]; cage [1 2 2]; dose ["1" "2" "2"]; cost [1250 900 1]`; got != want {
		t.Errorf("got %s", got)
	}
	_, err := tryLoad(t, file("t", smallTable), with(file("m", text), Options{ColumnTypes: map[string]string{"region": formats.Numeric}}))
	formattest.WantWords(t, err, `"region"`, `"S2"`, `"EU"`)
}

func TestMetadataIsFoundByItsIDs(t *testing.T) {
	for _, c := range [][3]string{
		{"name\tpH\tsalt\nS1\t7\t1\nS2\t6\t2\nS3\t5\t4\n", "pH [7 6 5]; salt [1 2 4]", "read as metadata"},
		{"animal\tfamily\tgenus\nS1\tF\tG\nS2\tF\tH\nS3\tE\tK\n", `family ["F" "F" "E"]; genus ["G" "H" "K"]`, "looks like a taxonomy"},
		{"run\ttube\nr1\tS2\nr2\tS1\nr3\tS3\n", `run ["r2" "r1" "r3"]`, `column "tube"`},
		{"S1\tgut\nS2\tgut\nS3\tskin\n", `group ["gut" "gut" "skin"]`, "no header"},
	} {
		st := load(t, file("m", c[0]), file("t", smallTable))
		if formattest.WantWords(t, st.Notices, c[2]); showColumns(st) != c[1] || formattest.Show(st.Table) != smallShown {
			t.Errorf("got %s", showColumns(st))
		}
	}
}

func TestBadMetadataIsRefused(t *testing.T) {
	for text, words := range map[string][]string{
		"id\tsite\nA\tgut\nB\tskin\n":              {"None of its 2 sample ids is in t", `"A"`, `"S1"`},
		"id,site\nS1,gut\nS2,skin, left\nS3,gut\n": {"line 3", "quotes"},
		"id\tsite\nS1\t\"\nS2\t\"\nS3\tgut\n":      {"line 2", "quotation mark"},
	} {
		_, err := tryLoad(t, file("t", smallTable), file("m", text))
		formattest.WantWords(t, err, append(words, "m: ")...)
	}
}

func TestAListAboutFeaturesDoesNotTurnTheTable(t *testing.T) {
	st := load(t, file("t", smallTable), file("hits", "feature-id\tverdict\nOTU1\tup\nOTU2\tdown\nOTU3\tup\n"))
	if formattest.WantWords(t, st.Notices, "Not used: hits"); formattest.Show(st.Table) != smallShown {
		t.Errorf("got %s", formattest.Show(st.Table))
	}
}

func TestLineagesOfEveryDatabase(t *testing.T) {
	for text, want := range map[string]string{
		"Feature ID\tTaxon\nOTU1\tk__B; p__P; c__; o__; f__; g__G; s__minor\nOTU2\tUnassigned\nOTU3\tk__B;Other": `["kingdom" "phylum" "genus" "species"] [["B" "P" "G" "G minor"] [] ["B"]]`,
		"OTU1\tD_0__B;D_1__P;D_2__C\t0.9\nOTU2\tD_0__B;__;__\t0.8":                                               `["domain" "phylum" "class"] [["B" "P" "C"] ["B"] []]`,
		"OTU\tSize\tTaxonomy\nOTU1\t9\tB(100);\"P\"(98);P_unclassified(98);\nOTU3\t2\tunknown(100);":             `["domain" "phylum"] [["B" "P"] [] []]`,
		"OTU1\td:B(1.00),p:P(0.91),g:G(0.2)\t+\td:B,p:P\nOTU2\td:A(1.00),p:Q(0.9)\t+\td:A,p:Q":                   `["domain" "phylum"] [["B" "P"] ["A" "Q"] []]`,
		"Genus,Family,Phylum,ASV\nG,NA,P,OTU1\nNA,F,Q,OTU2":                                                      `["phylum" "family" "genus"] [["P" "" "G"] ["Q" "F"] []]`,
		"Feature ID;Taxon\nOTU1;d__B; p__P\nOTU2;d__B; p__Q\nOTU3;d__A":                                          `["domain" "phylum"] [["B" "P"] ["B" "Q"] ["A"]]`,
	} {
		st, err := tryLoad(t, file("t", smallTable), file("x", text))
		if err != nil || st.Taxonomy == nil {
			t.Errorf("%q gave no taxonomy: %v", text, err)
		} else if got := fmt.Sprintf("%q %q", st.Taxonomy.Ranks, st.Taxonomy.Lineages); got != want {
			t.Errorf("%q gave %s", text, got)
		}
	}
}

const smallMatrix = "\tA\tB\tC\tD\nA\t0\t1\t2\t4\nB\t1\t0\t3\t5\nC\t2\t3\t0\t6\nD\t4\t5\t6\t0\n"

var matrixLayouts = map[string]string{
	"square":                 smallMatrix,
	"lower, with a header":   ",A,B,C,D\nA,0,,,\nB,1,0,,\nC,2,3,0,\nD,4,5,6,0\n",
	"upper, with NA":         ",A,B,C,D\nA,NA,1,2,4\nB,NA,NA,3,5\nC,NA,NA,NA,6\nD,NA,NA,NA,NA\n",
	"lower, padded by zeros": ",A,B,C,D\nA,0,0,0,0\nB,1,0,0,0\nC,2,3,0,0\nD,4,5,6,0\n",
	"as R prints it":         "\tA\tB\tC\nB\t1\nC\t2\t3\nD\t4\t5\t6\n",
	"bare triangle":          "A\nB\t1\nC\t2\t3\nD\t4\t5\t6\n",
	"PHYLIP, wrapped":        "    4\nA         0 1\n 2 4\nB         1 0\n 3 5\nC         2 3\n 0 6\nD         4 5\n 6 0\n",
	"mothur, padded":         "\t4\nA         \t\nB         \t1\t\nC         \t2\t3\t\nD         \t4\t5\t6\t\n",
	"no ids on the rows":     "A,B,C,D\n0,1,2,4\n1,0,3,5\n2,3,0,6\n4,5,6,0\n",
	"columns out of order":   "\tB\tA\tD\tC\nA\t1\t0\t4\t2\nB\t0\t1\t5\t3\nC\t3\t2\t6\t0\nD\t5\t4\t0\t6\n",
	"respelled, with totals": replaced(smallMatrix, "\tA\tB\tC\tD", "\ta\tb\tc\td") + "Total\t7\t9\t11\t15\n",
}

func TestEveryLayoutOfAMatrixGivesTheSameDistances(t *testing.T) {
	for name, text := range matrixLayouts {
		st, err := tryLoad(t, file("d", text))
		if err != nil || st.Distances == nil {
			t.Errorf("%s gave no distances: %v", name, err)
		} else if got := fmt.Sprint(st.Samples, st.Distances.Data); got != "[A B C D] [1 2 3 4 5 6]" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestDistancesAreFoundInPairsAndUnderShuffledColumns(t *testing.T) {
	const distances = "[A B C D] [0.10 0.20 0.30 0.40 0.50 0.60]"
	for text, words := range map[string]string{
		"A B 0.1\nC A 0.2\nC B 0.3\nD A 0.4\nD B 0.5\nD C 0.6\nTotal - 2.1\n":                                      "pairs of samples",
		",Var1,Var2,value\n1,A,A,0\n2,B,A,0.1\n3,C,A,0.2\n4,D,A,0.4\n5,A,B,0.1\n6,C,B,0.3\n7,D,B,0.5\n8,D,C,0.6\n": "pairs of samples",
		"C,A,D,B\n0.8,1,0.6,0.9\n0.7,0.9,0.5,1\n1,0.8,0.4,0.7\n0.4,0.6,1,0.5\n":                                    "similarities",
		"C,A,D,B\n0.2,0,0.4,0.1\n0.3,0.1,0.5,0\n0,0.2,0.6,0.3\n0.6,0.4,0,0.5\n":                                    "not in the order",
	} {
		st := load(t, file("d", text))
		if formattest.WantWords(t, st.Notices, words); st.Distances == nil {
			t.Errorf("%q was read as a table", text)
		} else if got := fmt.Sprintf("%v %.2f", st.Samples, st.Distances.Data); got != distances {
			t.Errorf("%q gave %s", text, got)
		}
	}
}

func TestMissingAndRoundedDistancesAreToldOf(t *testing.T) {
	st := load(t, file("d", replaced(smallMatrix, "B\t1\t0\t3", "B\t1.0020\t0\t", "2\t3\t0", "2\tNA\t0", "D\t4", "D\t")))
	if got := fmt.Sprintf("%.3f", st.Distances.Data); got != "[1.001 2.000 NaN 4.000 5.000 6.000]" {
		t.Errorf("got %s", got)
	}
	formattest.WantWords(t, st.Notices, "1 of its 6 distances is missing", "1 pair")
}

func TestWhatIsNoDistanceMatrixIsRefused(t *testing.T) {
	for text, words := range map[string][]string{
		replaced(smallMatrix, "C\t2\t3", "C\t2\t9"): {"not symmetric", `"B" to "C" is 3 on line 3`, "9 on line 4"},
		replaced(smallMatrix, "\t6", "\t-6"):        {"negative", "line 4"},
		replaced(smallMatrix, "\t0", "\t1"):         {"similarities"},
		replaced(smallMatrix, "\nD", "\nE"):         {`"E"`, "no column"},
		strings.TrimSuffix(smallMatrix, "\t6\t0\n"): {"cut short"},
		"4\nA\nB\t1\nC\t2\t3\n":                     {"3 rows for 4 samples"},
		"3\nA\nB\t1\nC\t2\n":                        {`"C"`, "should have 2"},
		"B A 1\nC A 2\nC B 3\nC A 4\n":              {`"C" and "A"`, "line 4"},
		"B A 1\nC B 2\nD C 3\nE D 4\n":              {"only 4 pairs of 5 samples", "cutoff"},
	} {
		_, err := tryLoad(t, file("d", text))
		formattest.WantWords(t, err, words...)
	}
}

const (
	smallFASTA      = "; a comment\r>a first\racgt\rAC-T\r\r>b\rMKV*\r"
	smallOrdination = "Eigvals\t2\n3\t1\n\nProportion explained\t2\n0.75\t0.25\n\nSpecies\t0\t0\n\nSite\t2\t2\ns1\t0.5\t-1\ns2\t2\t0\n\nBiplot\t0\t0\n"
)

func TestSequences(t *testing.T) {
	st := load(t, file("s", smallFASTA))
	if got := fmt.Sprint(st.Samples, st.Sequences); got != "[a b] [ACGTAC-T MKV]" {
		t.Errorf("got %s", got)
	}
	for text, word := range map[string]string{">a\nAC\n>a\nGT": "line 1 and line 3", ">a\n>b\nAC": `"a" on line 1`, ">a\nAC\nG7": `line 3 has "7"`} {
		_, err := tryLoad(t, file("s", text))
		formattest.WantWords(t, err, word)
	}
}

func TestFurtherPartsAreJoinedInTheTablesSpelling(t *testing.T) {
	st := load(t, file("t", smallTable),
		file("q", "\totu2\totu1\notu2\t2\t1\notu1\t1\t3\n"),
		file("new", "x\totu3\totu1\nn1\t4\t5\nn2\t0\t1\n").As(NewSamples),
		file("known", smallOrdination).As(Coordinates),
		file("tree", "((otu1:-1,otu2:2):1,otu3:3);"))
	for got, want := range map[string]string{
		formattest.Show(st.InnerProduct):         "OTU2 OTU1 | OTU2: 2 1 | OTU1: 1 3",
		formattest.Show(st.NewSamples):           "OTU3 OTU1 | n1: 4 5 | n2: 0 1",
		formattest.Show(st.Reference):            "axis1 axis2 | S1: 0.5 -1 | S2: 2 0",
		fmt.Sprint(st.Tree.Name, st.Tree.Length): "[  OTU1 OTU2 OTU3] [0 1 0 2 3]",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	formattest.WantWords(t, st.Notices, "1 branch has a negative length")
	if st := load(t, file("t", smallTable), file("pcoa", smallOrdination)); st.Reference != nil {
		t.Error("the map would be aligned to coordinates that only lay among the files")
	}
}
