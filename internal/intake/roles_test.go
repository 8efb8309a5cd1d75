package intake

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
	"github.com/ordiscope/ordiscope/internal/limits"
)

// A survey with numbered plots, in which no id tells a sample from a species.
const (
	cover       = ",aa,bb,cc,dd,ee\n1,0,3,0,1,0\n2,5,0,0,2,1\n3,0,0,4,0,9\n4,2,8,0,0,0\n"
	coverShown  = "aa bb cc dd ee | 1: 0 3 0 1 0 | 2: 5 0 0 2 1 | 3: 0 0 4 0 9 | 4: 2 8 0 0 0"
	environment = ",pH,depth,slope,x,y,z\n1,5.5,12,3,9,8,7\n2,6.1,14,NA,8,8,7\n3,5.9,11,5,9,7,7\n4,6.4,15,4,8,7,6\n"
)

func TestEachFileTakesTheRoleThatFitsTheOthersInAnyOrder(t *testing.T) {
	sides := []Source{
		file("b", environment), file("c", ",height,seed mass\naa,1.5,20\nbb,2.5,31\ncc,1.1,NA\ndd,0.4,8\nee,3,12\n"),
		file("d", "code,Full name\naa,Albaria minor\nbb,Brevia laxa\ncc,Corina nana\ndd,Dactia rufa\nee,Eriola tenuis\n"),
		file("legend", "variable,meaning\npH,acidity\ndepth,of the soil\ndepth,in cm\n"), file("notes", "a,b\n1,2,3\n\"4"), file("half.gz", gzipped(t, smallTable)[:30]),
	}
	for first := range sides {
		sources := slices.Concat(sides[first:], []Source{file("a", cover)}, sides[:first])
		st, report, err := Load(t.Context(), sources, limits.Default())
		must(t, err)
		if formattest.Show(st.Table) != coverShown || st.Files.Metadata != "b" || report.Question != nil {
			t.Fatalf("got %s, of %+v, and asks %+v", formattest.Show(st.Table), st.Files, report.Question)
		}
		formattest.WantWords(t, st.Notices, "Not used: c, d.", "Not used: legend: ", "Not used: half.gz: ")
	}
}

func TestAFilePastALimitStopsTheStudyOnlyIfItMayBeTheTable(t *testing.T) {
	reads, vast := file("reads", strings.Repeat("C\tread\tx\tlong\tshort\n", 3)+strings.Repeat("U\tr\t"+strings.Repeat("x", 1<<17)+"\n", 2)), file("vast", strings.Repeat("x", 5<<20))
	st, _, err := Load(t.Context(), []Source{reads, vast, file("t", smallTable)}, formattest.Tight().Limits)
	must(t, err)
	formattest.WantWords(t, st.Notices, "Not used: reads: ", "Not used: vast: ")
	_, _, err = Load(t.Context(), []Source{vast, file("m", environment)}, formattest.Tight().Limits)
	formattest.WantWords(t, err, "vast: ", "--max-file-size")
}

func TestATableThatCannotBeReadIsNotReplacedByItsMetadata(t *testing.T) {
	_, err := tryLoad(t, file("a", replaced(cover, "4,0,9", "4,NA,9")), file("b", replaced(environment, "NA", "4")))
	formattest.WantWords(t, err, "a: ", "line 4", "--na zero")
}

func TestFilesWithNoIDsAreJoinedByPositionWithANotice(t *testing.T) {
	st := load(t, file("a", "aa,bb,cc\n0,3,0\n5,0,1\n0,0,4\n"), file("b", "soil,pH\nwet,5.5\ndry,6\nwet,7\n"))
	if formattest.WantWords(t, st.Notices, "by position"); showColumns(st) != `soil ["wet" "dry" "wet"]; pH [5.5 6 7]` {
		t.Errorf("got %s", showColumns(st))
	}
}

func TestMetadataIsFoundPastRepeatsBlanksAndStatistics(t *testing.T) {
	st := load(t, file("t", smallTable), file("a", "id\tinput\tkept\tnote\nS1\t9\t8\tx\nS2\t9\t7\ty\nS3\t8\t7\tz\n"),
		file("m", "site\ttube\nskin\tS3\ngut\tS1\ngut\tS2\ngut\tS2\nair\tblank\nwater\tblank\nall were frozen\t\n"))
	if formattest.WantWords(t, st.Notices, `column "tube"`, "cell for cell", "that the study lacks", "no sample id"); showColumns(st) != `site ["gut" "gut" "skin"]` {
		t.Errorf("got %s", showColumns(st))
	}
}

func TestColumnsBesideTheAbundancesAreToldFromThem(t *testing.T) {
	for name, c := range map[string][3]string{
		"environment after the species": {"plot,aa,bb,cc,dd,Temp_C,Long\nA,0,3,0,1,4.5,-3\nB,5,0,0,2,6,-4\n", "aa bb cc dd | A: 0 3 0 1 | B: 5 0 0 2", "Temp_C [4.5 6]; Long [-3 -4]"},
		"species that sound like it":    {"plot,Sal.rep,Car.lat,Aln.glu,Poa.ann\nA,0,3,0,1\nB,5,0,0,2\n", "Sal.rep Car.lat Aln.glu Poa.ann | A: 0 3 0 1 | B: 5 0 0 2"},
		"samples that sound like it":    {"name,Day 1,Depth_10,Gut_reads,pH7\nx,0,3,0,1\ny,5,0,0,2\n", "x y | Day 1: 0 5 | Depth_10: 3 0 | Gut_reads: 0 0 | pH7: 1 2"},
		"statistics of features":        {"otu\tlength\tperc_identity\ttotal_reads\tA\tB\tbitscore\nOTU1\t250\t99.5\t3\t1\t2\t400\nOTU2\t251\t97\t7\t3\t4\t380\n", "OTU1 OTU2 | A: 1 3 | B: 2 4"},
		"a sample that sounds like one": {"otu\tRex\tMax\tBo\nOTU1\t1\t2\t3\n", "OTU1 | Rex: 1 | Max: 2 | Bo: 3"},
		"MGnify's lineages":             {"#SampleID\tERR1\tERR2\nsk__B\t9\t0\nsk__B;k__;p__P\t30\t4\n", "sk__B sk__B;k__;p__P | ERR1: 9 30 | ERR2: 0 4"},
		"FROGS, from its lineages on": {"#blast_taxonomy\tblast_perc_identity\tobservation_name\tobservation_sum\tA\tB\nB;P\t99\tCluster_1\t3\t1\t2\nB;P\tmulti-identity\tCluster_2\t7\t3\t4\nB;Q\t98\tCluster_3\t1\t0\t1\nB;R\t98\tCluster_4\t1\t1\t0\n",
			"Cluster_1 Cluster_2 Cluster_3 Cluster_4 | A: 1 3 0 1 | B: 2 4 1 0"},
		"ids after a repeated word": {"bay,haul,aa,bb,cc\nN,h1,0,3,1\nN,h2,5,0,0\nS,h3,1,0,2\n", "aa bb cc | h1: 0 3 1 | h2: 5 0 0 | h3: 1 0 2", `bay ["N" "N" "S"]`},
		"ranks with namesakes":      {"phylum,genus,A,B\nP,x,1,2\nP,,3,4\nP,,5,6\n", "P;x P;__ P;__ (2) | A: 1 3 5 | B: 2 4 6"},
		"groups above the counts":   {"otu\tA\tB\tC\ndiet\tfat\tfat\tlean\nOTU1\t1\t2\t3\nOTU2\t4\t5\t6\n", "OTU1 OTU2 | A: 1 4 | B: 2 5 | C: 3 6", `diet ["fat" "fat" "lean"]`},
		"a design that is headed in another language": {"rad,blokk,år,aa,bb,cc\nA,1,2019,0,3,1\nB,2,2019,5,0,0\nC,1,2019,1,0,2\nD,2,2019,0,0,2\nE,1,2020,4,0,0\nF,2,2020,0,6,0\nG,1,2020,0,1,0\nH,2,2020,2,0,9\n",
			"aa bb cc | A: 0 3 1 | B: 5 0 0 | C: 1 0 2 | D: 0 0 2 | E: 4 0 0 | F: 0 6 0 | G: 0 1 0 | H: 2 0 9", "blokk [1 2 1 2 1 2 1 2]; år [2019 2019 2019 2019 2020 2020 2020 2020]"},
		"statistics before a column of text":  {"otu\tcloud\tlength\tspread\tquality\tchimera\tA\tB\nOTU1\t4\t250\t2\t0.1\tN\t1\t2\nOTU2\t7\t251\t2\t0.2\tN\t3\t4\n", "OTU1 OTU2 | A: 1 3 | B: 2 4"},
		"OBITools' prefix":                    {"id\tbest_identity:db\tsample:A\tsample:B\nx\t0.9\t1\t2\ny\t1\t3\t4\n", "x y | A: 1 3 | B: 2 4"},
		"a count and a share for each sample": {"taxon,A_count,A_pct,B_count,B_pct,C_count,C_pct\nx,1,25,2,50,0,0\ny,3,75,2,50,5,100\n", "x y | A: 1 3 | B: 2 2 | C: 0 5"},
		"a species twice":                     {",A,B,C\nAlbaria minor,1,0,2\nBrevia laxa,0,3,0\nBrevia laxa,4,0,0\nCorina nana,0,0,5\n", "Albaria minor Brevia laxa Brevia laxa (2) Corina nana | A: 1 0 4 0 | B: 0 3 0 0 | C: 2 0 0 5"},
		"a row with no species":               {"species,genus,family,A,B\nAlb x,Alb,F,1,2\n,Bre,F,3,4\n", "Alb x F;Bre | A: 1 3 | B: 2 4"},
		"units under the header":              {"plot,Temp_C,aa,bb,cc,dd\n-,°C,%,%,%,%\nA,4.5,0,3,0,1\nB,6,5,0,0,2\n", "aa bb cc dd | A: 0 3 0 1 | B: 5 0 0 2", "Temp_C [4.5 6]"},
		"groups above the header":             {",fat,fat,lean\nSpecies,A,B,C\nx,1,2,3\ny,4,5,6\n", "x y | A: 1 4 | B: 2 5 | C: 3 6"},
		"replicates that are numbered in each site": {"Sample,Site,Albaria minor,Brevia laxa,Corina nana,Dactia rufa\n1,N,0,3,1,0\n2,N,5,0,0,1\n1,S,1,0,2,0\n2,S,0,4,0,0\n",
			"Albaria minor Brevia laxa Corina nana Dactia rufa | 1: 0 3 1 0 | 2: 5 0 0 1 | 3: 1 0 2 0 | 4: 0 4 0 0", `Sample [1 2 1 2]; Site ["N" "N" "S" "S"]`},
		"data.table's row names": {",rn,A,B\n1,871,1,2\n2,455,3,4\n", "871 455 | A: 1 3 | B: 2 4"},
		"combined Kraken reports": {"#perc\ttot_all\ttot_lvl\tA_all\tA_lvl\tB_all\tB_lvl\tlvl_type\ttaxid\tname\n99\t9\t0\t4\t0\t5\t0\tG\t1\tAlb\n50\t7\t7\t3\t3\t4\t4\tS\t2\tAlb x\n20\t2\t2\t1\t1\t1\t1\tS\t3\tAlb y\n",
			"Alb x Alb y | A: 3 1 | B: 4 1"},
	} {
		if st, err := tryLoad(t, file("t", c[0])); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if formattest.Show(st.Table) != c[1] || showColumns(st) != c[2] {
			t.Errorf("%s: %s, with %s", name, formattest.Show(st.Table), showColumns(st))
		}
	}
}

func TestEveryColumnsRoleCanBeChosen(t *testing.T) {
	const text = "n\tname\tkind\tA\tB\tlength\n1\tOTU1\tmoss\t1\t2\t3\n2\tOTU2\tfern\t4\t5\t6\n"
	roles := map[string]string{"name": formats.RoleID, "n": formats.RoleIgnored, "kind": formats.RoleTaxonomy, "A": formats.RoleIgnored, "length": formats.RoleAbundance, "gone": formats.RoleIgnored}
	st, report, err := Load(t.Context(), []Source{with(file("t", text), Options{ColumnRoles: roles})}, limits.Default())
	must(t, err)
	got := fmt.Sprint(formattest.Show(st.Table), st.Taxonomy.Ranks, st.Taxonomy.Lineages, report.Files[0].Readings[0].ColumnRoles)
	if got != "OTU1 OTU2 | B: 2 5 | length: 3 6[kind] [[moss] [fern]] [{n ignored} {name id} {kind taxonomy} {A ignored} {B abundance} {length abundance}]" {
		t.Errorf("got %s", got)
	}
	formattest.WantWords(t, st.Notices, `no column "gone"`)
	st = load(t, file("t", smallTable), with(file("m", smallMetadata), Options{ColumnRoles: map[string]string{"site": formats.RoleIgnored}}))
	if showColumns(st) != "pH [7 6.25 5.5]" {
		t.Errorf("got %s", showColumns(st))
	}
}

func TestCloseReadingsAreAQuestionThatEitherAnswerSettles(t *testing.T) {
	other := ",p,q,r,s,t,u,v,w\n1,0,1,0,1,0,0,1,1\n2,1,0,0,1,1,0,0,1\n3,0,0,1,0,1,1,0,0\n4,1,1,0,0,0,1,0,0\n"
	for words, sources := range map[string][]Source{
		"--orientation samples-as-rows": {file("a", cover)},
		"could be the table too":        {file("a", replaced(other, "p,q,r,s,t,u,v,w", "a,b,c,d,e,f,g,h", ",1", ",2")), file("b", other), file("m", "plot,g\n1,x\n2,x\n3,y\n4,y\n")},
	} {
		st, report, err := Load(t.Context(), sources, limits.Default())
		must(t, err)
		if formattest.WantWords(t, st.Notices, words); report.Question == nil {
			t.Fatalf("%s: nothing is asked", words)
		}
		for _, answer := range report.Question.Answers {
			answered := slices.Clone(sources)
			answered[answer.File].Options = answer.Options
			st, again, err := Load(t.Context(), answered, limits.Default())
			must(t, err)
			if again.Question != nil || fmt.Sprint(bySample(st.Table, 4)) != fmt.Sprint(answer.Preview) {
				t.Errorf("%q gave %s, and asks %+v", answer.Label, formattest.Show(st.Table), again.Question)
			}
		}
	}
}

func TestSimilaritiesBecomeDistancesUnlessTheyAreOfFeatures(t *testing.T) {
	for _, text := range []string{",A,B,C\nA,1,0.75,0.5\nB,0.75,1,0\nC,0.5,0,1\n", ",A,B,C\nA,100,,\nB,75,100,\nC,50,0,100\n", "A,B,C\n1e0,7.5e-1,0.5\n0.75,1.0,0.0\n0.5,0.0,1.0\n"} {
		st := load(t, file("s", text), file("m", "id,pH,depth\nA,5.5,1\nB,6,2\nC,7,4\n"))
		if formattest.WantWords(t, st.Notices, "similarities"); fmt.Sprint(st.Distances.Data) != "[0.25 0.5 1]" || st.Files.Metadata != "m" {
			t.Errorf("%q gave %v", text, st.Distances.Data)
		}
	}
	if st := load(t, file("t", smallTable), file("q", ",OTU1,OTU2\nOTU1,1,0.5\nOTU2,0.5,1\n")); st.InnerProduct == nil {
		t.Errorf("got %+v", st.Files)
	}
}

// The xz file is R's own, in TestRObjectsGiveTheStudyThatRHeld.
func TestZstandardIsUnpackedWithinTheLimits(t *testing.T) {
	packer, err := zstd.NewWriter(nil)
	must(t, err)
	packed := string(packer.EncodeAll([]byte(smallTable), nil))
	if got := formattest.Show(load(t, file("t", packed)).Table); got != smallShown {
		t.Errorf("got %s", got)
	}
	_, err = tryLoad(t, file("t", packed[:len(packed)-6]))
	formattest.WantWords(t, err, "cut short")
	bomb := string(packer.EncodeAll([]byte("(a,b);"+strings.Repeat(" ", 8<<20)), nil))
	_, _, err = Load(t.Context(), []Source{file("t", bomb)}, formattest.Tight().Limits)
	formattest.WantWords(t, err, "--max-file-size")
}
