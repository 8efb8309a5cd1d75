package intake

import (
	"testing"

	"github.com/ordiscope/ordiscope/internal/formats/formattest"
)

func TestCountsComeBeforeWhatWasMadeFromThem(t *testing.T) {
	const numbered = ",S1,S2,S3\n871,5,0,12\n455,0,7,3\n902,2,1,0\n"
	for name, sources := range map[string][]Source{
		"logarithms":          {file("want", smallTable), file("a", "id\tS1\tS2\tS3\nOTU1\t1\t-1\t3\nOTU2\t-2\t2\t-1\nOTU3\t1\t-1\t-2\n")},
		"shares":              {file("want", smallTable), file("a", "id\tS1\tS2\tS3\nOTU1\t0.7\t0\t0.9\nOTU2\t0\t0.9\t0.1\nOTU3\t0.3\t0.1\t0\n")},
		"a summary by phylum": {file("want", numbered), file("t", ",Kingdom,Phylum\n871,B,P\n455,B,P\n902,B,Q\n"), file("a", "taxon,S1,S2,S3\nP,5,7,15\nQ,2,1,0\n")},
	} {
		if st := load(t, sources...); st.Files.Data != "want" {
			t.Errorf("%s: the table is %s", name, st.Files.Data)
		}
	}
	if st := load(t, file("seqtab", smallTable+"OTU4\t1\t0\t0\n"), file("seqtab.nochim", smallTable)); st.Files.Data != "seqtab.nochim" {
		t.Errorf("the table with chimeras was used")
	}
}

func TestReadsAtEachStepAreNoTable(t *testing.T) {
	_, err := tryLoad(t, file("stats", "sample\tinput\tfiltered\tdenoisedF\tnonchim\nS1\t90\t80\t70\t60\nS2\t9\t8\t0\t0\n"))
	formattest.WantWords(t, err, "stats: ", "read as metadata")
}

func TestADesignOfDummyVariablesIsTheMetadataOfADenseTable(t *testing.T) {
	st := load(t, file("spe", ",aa,bb,cc,dd\np1,30,25,10,5\np2,31,2,5,3\np3,20,1,10,50\np4,2,15,12,3\n"), file("env", ",M,F,R\np1,1,0,0\np2,0,1,0\np3,0,0,1\np4,1,1,0\n"))
	if st.Files.Data != "spe" || st.Files.Metadata != "env" {
		t.Errorf("got %+v", st.Files)
	}
}

func TestNumberedRowsDescribeTheSamplesOnlyIfTheyAreAsMany(t *testing.T) {
	st := load(t, file("a", cover), file("b", environment), file("outline", ",part,bend\n1,n,a\n2,n,b\n3,s,a\n4,s,b\n5,s,a\n6,s,b\n7,s,a\n8,s,a\n9,s,a\n"))
	if st.Files.Metadata != "b" {
		t.Errorf("got %+v", st.Files)
	}
}

func TestAColumnOfIDsComesBeforeTheNumbersOfTheRows(t *testing.T) {
	st := load(t, file("a", cover), file("b", "bed,pH,depth,slope,plot\n1,5.5,12,3,4\n1,6.1,14,9,3\n2,5.9,11,5,2\n2,6.4,15,4,1\n"))
	if got := showColumns(st); got != "bed [2 2 1 1]; pH [6.4 5.9 6.1 5.5]; depth [15 11 14 12]; slope [4 5 9 3]" {
		t.Errorf("got %s", got)
	}
}

func TestASheetOfSitesDescribesEachOfTheirSamples(t *testing.T) {
	st := load(t, file("t", "site,year,species,count\nA,2020,cod,1\nA,2020,ling,2\nA,2021,cod,3\nB,2020,cod,4\nB,2020,ling,1\nC,2020,cod,2\n"), file("m", "site,bottom,depth\nB,mud,40\nA,sand,12\n"))
	formattest.WantWords(t, st.Notices, `2 of the 3 values of the column "site"`)
	if got := showColumns(st); got != `bottom ["sand" "sand" "mud" ""]; depth [12 12 40 NaN]; site ["A" "A" "B" "C"]; year [2020 2021 2020 2020]` {
		t.Errorf("got %s", got)
	}
}

func TestIDsOfNothingButPunctuationAreMatched(t *testing.T) {
	st := load(t, file("d", "\t.-\t-.\t..\n.-\t0\t1\t2\n-.\t1\t0\t3\n..\t2\t3\t0\n"), file("m", "\tlength\tratio\n.-\t2\t0.5\n-.\t2\t0.5\n..\t2\t1\n"))
	if st.Files.Metadata != "m" {
		t.Errorf("got %+v", st.Files)
	}
}
