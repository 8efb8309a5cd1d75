package intake

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
	"github.com/ordiscope/ordiscope/internal/limits"
)

// The reports are laid out as each program's manual says, with {a} reads of one species and {b} of another.
const krakenReport = " 10.00\t9\t9\tU\t0\tunclassified\n 90.00\t91\t1\tR\t1\troot\n 89.00\t90\t0\tR1\t131567\t  cellular organisms\n 89.00\t90\t2\tD\t2\t    Bacteria\n" +
	" 50.00\t70\t1\tP\t10\t      Alphota\n 50.00\t60\t3\tG\t11\t        Albaria\n 40.00\t{a}\t1\tS\t12\t          Albaria minor\n  1.00\t1\t1\tS1\t13\t            Albaria minor K7\n" +
	"  9.00\t{b}\t0\tP1\t14\t        unclassified Alphota\n  9.00\t{b}\t{b}\tS\t15\t          Alphota bacterium\n"

const (
	species   = "Albaria minor Alphota bacterium | P1: 5 2 | P2: 7 0"
	lineages  = `["domain" "phylum" "genus" "species"] [["Bacteria" "Alphota" "Albaria" "Albaria minor"] ["Bacteria" "Alphota" "" "Alphota bacterium"]]`
	mpaRows   = "k__B\t2\t100.0\t\nk__B|p__P\t2|3\t100.0\t\nk__B|p__P|s__x\t2|3|4\t{a}.0\t\nk__B|p__P|s__y\t2|3|5\t{b}.0\tk__B|s__z\n"
	mpaTable  = "k__B|p__P|s__x k__B|p__P|s__y | P1: 5 2 | P2: 7 0"
	mpaTaxa   = `["kingdom" "phylum" "species"] [["B" "P" "x"] ["B" "P" "y"]]`
	bracken   = "name\ttaxonomy_id\ttaxonomy_lvl\tkraken_assigned_reads\tadded_reads\tnew_est_reads\tfraction_total_reads\nAlbaria minor\t12\tS\t1\t1\t{a}\t0.5\nAlphota bacterium\t15\tS\t1\t1\t{b}\t0.5\n"
	pathways  = "# Pathway\tx_Abundance\nPWY-1: &beta;-a\t{a}.000\nPWY-1: &beta;-a|g__A.s__A_m\t1.0\nPWY-2: b; c\t{b}.000\n"
	twoGroups = "sample\tgroup\nP1\twet\nP2\tdry\n"
)

var reportFormats = map[string]struct{ ending, text, table, taxonomy string }{
	"Kraken 2":                {".kraken2.report.txt", krakenReport, species, lineages},
	"Kraken, with a header":   {".report", "perc\tn-clade\tn-stay\trank\ttaxonid\tname\n" + krakenReport, species, lineages},
	"Kraken, saved as CSV":    {"_kreport.csv", replaced(krakenReport, "\t", ",", "\n", "\r\n"), species, lineages},
	"Kraken, with minimizers": {".k2report", replaced(krakenReport, "\tU", "\t0\t0\tU", "\tR", "\t8\t4\tR", "\tD", "\t8\t4\tD", "\tP", "\t8\t4\tP", "\tG", "\t8\t4\tG", "\tS", "\t8\t4\tS"), species, lineages},
	"Kraken, through pandas":  {".tsv", replaced(krakenReport, "\t12\t", "\t12.0\t", "\t0\tunc", "\t0.0\tunc", "131567", "131,567"), species, lineages},
	"Kraken, with no domains": {".kreport", replaced(krakenReport, "\tD\t", "\tR2\t"), species, lineages},
	"KrakenUniq": {".krakenuniq.report.txt", "# KrakenUniq v1.0.0\n\n%\treads\ttaxReads\tkmers\tdup\tcov\ttaxID\trank\ttaxName\n9\t9\t9\t5\t2.6\tNA\t0\tno rank\tunclassified\n" +
		"90\t91\t1\t5\t1\t0.1\t1\tno rank\troot\n90\t90\t1\t5\t1\t0.1\t2\tsuperkingdom\t  Bacteria\n9\t70\t1\t5\t1\t0.1\t10\tphylum\t    Alphota\n9\t60\t1\t5\t1\t0.1\t11\tgenus\t      Albaria\n" +
		"9\t{a}\t1\t5\t1\t0.1\t12\tspecies\t        Albaria minor\n9\t{b}\t1\t5\t1\t0.1\t15\tspecies\t      Alphota bacterium\n", species, lineages},
	"Bracken":         {"_S.bracken", bracken, species, `["species"] [["Albaria minor"] ["Alphota bacterium"]]`},
	"MetaPhlAn 4":     {"_profile.txt", "#mpa_vJun23\n#metaphlan x.fq\n#SampleID\tMetaphlan_Analysis\n#clade_name\tNCBI_tax_id\trelative_abundance\tadditional_species\nUNCLASSIFIED\t-1\t3.0\t\n" + mpaRows, mpaTable, mpaTaxa},
	"MetaPhlAn 2":     {"_metaphlan_bugs_list.tsv", "#SampleID\tMetaphlan2_Analysis\nk__B\t100.0\nk__B|p__P\t100.0\nk__B|p__P|s__x\t{a}.0\nk__B|p__P|s__y\t{b}.0\n", mpaTable, mpaTaxa},
	"Kraken, as MPA":  {".mpa", "k__B\t90\nk__B|p__P\t70\nk__B|p__P|s__x\t{a}\nk__B|p__P|s__y\t{b}\n", mpaTable, mpaTaxa},
	"sylph-tax":       {".fastq.gz.sylphmpa", "#SampleID\tx.fq\tTaxonomies_used:['GTDB']\nclade_name\trelative_abundance\tsequence_abundance\tANI (if strain-level)\nk__B\t100.0\t1\tNA\nk__B|p__P\t100.0\t1\tNA\nk__B|p__P|s__x\t{a}\t1\tNA\nk__B|p__P|s__y\t{b}\t1\tNA\n", mpaTable, mpaTaxa},
	"mOTUs 3":         {".motus", "# git tag version 3.0.3\n# call: motus profile\n#consensus_taxonomy\tNCBI_tax_id\tunnamed sample\nA x [m_1]\t4\t{a}\nA y [m_2]\tNA\t{b}\nA z [m_3]\t6\t0\n", "A x [m_1] A y [m_2] | P1: 5 2 | P2: 7 0", ""},
	"mOTUs 4":         {".motus", "#tool_version=4.1.0\tdatabase_version=4.1\nmOTU\tTaxonomy\tx\nm1\td__B;s__x\t{a}\nm2\td__B;s__y\t{b}\n", "m1 m2 | P1: 5 2 | P2: 7 0", `["domain" "species"] [["B" "x"] ["B" "y"]]`},
	"EMU":             {"_rel-abundance.tsv", "tax_id\tabundance\tspecies\tgenus\tphylum\tsuperkingdom\testimated counts\n12\t{a}\tAlbaria minor\tAlbaria\tAlphota\tBacteria\t1\n15\t{b}\tAlphota bacterium\t\tAlphota\tBacteria\t1\nunassigned\t0\t\t\t\t\t50\n", species, replaced(lineages, "domain", "superkingdom")},
	"HUMAnN":          {"_pathabundance.tsv", pathways, "PWY-1: &beta;-a PWY-2: b; c | P1: 5 2 | P2: 7 0", ""},
	"sylph":           {".tsv", "Sample_file\tGenome_file\tTaxonomic_abundance\tSequence_abundance\nreads/{name}.fq.gz\tg1\t{a}\t1\nreads/{name}.fq.gz\tg2\t{b}\t1\n", "g1 g2 | reads/P1.fq.gz: 5 2 | reads/P2.fq.gz: 7 0", ""},
	"Kaiju":           {".kaiju.txt", "file\tpercent\treads\ttaxon_id\ttaxon_name\n{name}\t1.5\t{a}\t12\tAlbaria minor\n{name}\t1.5\t{b}\t15\tAlphota bacterium\n{name}\t9.5\t80\tNA\tunclassified\n", species, ""},
	"any two columns": {".txt", "species\treads\nAlbaria minor\t{a}\nAlphota bacterium\t{b}\n", species, ""},
}

// pair writes a report for each of two samples, whose names go into a pattern.
func pair(pattern, text string) []Source {
	return []Source{
		file(fmt.Sprintf(pattern, "P2"), replaced(text, "{a}", "7", "{b}", "0", "{name}", "P2")),
		file(fmt.Sprintf(pattern, "P1"), replaced(text, "{a}", "5", "{b}", "2", "{name}", "P1")),
	}
}

func TestEachProfilersReportsMergeIntoOneTable(t *testing.T) {
	for name, c := range reportFormats {
		t.Run(name, func(t *testing.T) {
			reports := pair("%s"+c.ending, c.text)
			st := load(t, append(reports, file("m", twoGroups))...)
			if got := formattest.Show(st.Table); got != c.table || showColumns(st) != `group ["wet" "dry"]` {
				t.Errorf("got %s, with %s", got, showColumns(st))
			}
			if x := st.Taxonomy; (x == nil) != (c.taxonomy == "") || x != nil && fmt.Sprintf("%q %q", x.Ranks, x.Lineages) != c.taxonomy {
				t.Errorf("the taxonomy is %q", x)
			}
			_, err := tryLoad(t, reports[1], file("m", twoGroups))
			formattest.WantWords(t, err, "P1"+c.ending+": ", "of one sample")
		})
	}
}

func TestReportsAreReadAtTheChosenRankAndColumn(t *testing.T) {
	for _, c := range []struct {
		text    string
		options Options
		want    string
	}{
		{krakenReport, Options{Rank: "Genus"}, "Albaria | P1: 60 | P2: 60"},
		{krakenReport[:strings.Index(krakenReport, " 40.00")], Options{}, "Albaria | P1: 60 | P2: 60"},
		{reportFormats["MetaPhlAn 4"].text, Options{Rank: "phylum"}, "k__B|p__P | P1: 100 | P2: 100"},
		{bracken, Options{ColumnRoles: map[string]string{"added_reads": formats.RoleAbundance}}, "Albaria minor Alphota bacterium | P1: 1 1 | P2: 1 1"},
	} {
		reports := pair("%s.txt", c.text)
		if got := formattest.Show(load(t, with(reports[0], c.options), reports[1]).Table); got != c.want {
			t.Errorf("%+v: %s", c.options, got)
		}
	}
	reports := pair("%s.txt", krakenReport)
	formattest.WantWords(t, load(t, reports...).Notices, "7% of all reads") // 5 + 2 + 7 of twice 9 + 91
	_, err := tryLoad(t, with(reports[0], Options{Rank: "family"}), reports[1])
	formattest.WantWords(t, err, "domain, phylum, genus, species, strain")
}

func TestSamplesAreNamedByWhatTellsTheirFilesApart(t *testing.T) {
	for _, pattern := range []string{"out/%s/report.txt", "out/%s/kraken/result.tsv", "kraken2_%s.txt", "%s_pe_standard8.kraken2.report.txt"} {
		if st := load(t, append(pair(pattern, krakenReport), file("m", twoGroups))...); showColumns(st) != `group ["wet" "dry"]` {
			t.Errorf("%s: the samples %q have %s", pattern, st.Samples, showColumns(st))
		}
	}
}

func TestOfSeveralKindsOfReportOneIsUsedAndNoSampleCountsTwice(t *testing.T) {
	all := append(pair("%s.kreport", replaced(krakenReport, "{a}", "1", "{b}", "1")), pair("%s.bracken", bracken)...)
	all = append(all, pair("%s_G.bracken", replaced(bracken, "\tS\t", "\tG\t", "{b}", "0"))...)
	st := load(t, all...)
	if got := formattest.Show(st.Table); got != species || fmt.Sprintf("%q %q", st.Taxonomy.Ranks, st.Taxonomy.Lineages) != lineages {
		t.Errorf("got %s, classified as %q", got, st.Taxonomy)
	}
	if st = load(t, append(all, file("t", "otu\tP1\tP2\nOTU1\t1\t2\n"))...); st.Files.Data != "t" {
		t.Errorf("%s came before the merged table", st.Files.Data)
	}
	st = load(t, append(pair("%s.kreport", replaced(krakenReport, "{a}", "1")), pair("%s_bracken_species.kreport", krakenReport)...)...)
	if formattest.WantWords(t, st.Notices, "Not used: 2 Kraken reports (P1.kreport…)"); formattest.Show(st.Table) != species {
		t.Errorf("got %s", formattest.Show(st.Table))
	}
}

func TestReportsInAnArchiveOrAFolderMerge(t *testing.T) {
	first, second := replaced(krakenReport, "{a}", "5", "{b}", "2"), replaced(krakenReport, "{a}", "7", "{b}", "0")
	members := []string{"r/P1.report.gz", gzipped(t, first), "r/P2.report", second, "r/m.tsv", twoGroups, "r/.hidden", "x"}
	studies := [][]Source{{file("r.zip", zipped(t, members...))}, {file("r.tgz", gzipped(t, tarred(t, members...))).As(Table)}, nil}
	folder := t.TempDir()
	must(t, os.Mkdir(filepath.Join(folder, "r"), 0o777))
	for k := 0; k < len(members); k += 2 {
		must(t, os.WriteFile(filepath.Join(folder, members[k]), []byte(members[k+1]), 0o666))
	}
	paths, err := FilesAt(folder, limits.Default())
	must(t, err)
	for _, path := range paths {
		studies[2] = append(studies[2], FromPath(path))
	}
	for _, sources := range studies {
		if st := load(t, sources...); formattest.Show(st.Table) != species || showColumns(st) != `group ["wet" "dry"]` || strings.Contains(fmt.Sprint(st.Notices), "Not used") {
			t.Errorf("%s gave %s, and %q", sources[0].Name, formattest.Show(st.Table), st.Notices)
		}
	}
	_, err = FilesAt(folder, limits.Limits{ArchiveEntries: 2})
	formattest.WantWords(t, err, "--max-archive-entries")
}

func TestADamagedReportStopsTheStudyByNameAndLine(t *testing.T) {
	whole := replaced(krakenReport, "{a}", "5", "{b}", "2")
	for text, words := range map[string][]string{
		whole[:strings.LastIndex(whole, "\tS\t")]:         {"P3.txt: ", "line 10", "cut short"},
		replaced(krakenReport, "{a}", "many", "{b}", "2"): {"P3.txt: ", "line 7", `"many"`},
	} {
		_, err := tryLoad(t, append(pair("%s.txt", krakenReport), file("P3.txt", text))...)
		formattest.WantWords(t, err, words...)
	}
}

func TestASampleInWhichNothingWasFoundStaysInTheTable(t *testing.T) {
	for name, empty := range map[string]string{"Kraken 2": "100.00\t9\t9\tU\t0\tunclassified\n", "MetaPhlAn 2": "#SampleID\tMetaphlan2_Analysis\nunclassified\t100.0\n", "Kraken, as MPA": "k__B\t3\n"} {
		c := reportFormats[name]
		if got := formattest.Show(load(t, append(pair("%s.txt", c.text), file("P3.txt", empty))...).Table); got != c.table+" | P3: 0 0" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestOneReportCanBePlacedOnTheMapOfOthers(t *testing.T) {
	st := load(t, append(pair("%s.txt", krakenReport), file("new.txt", replaced(krakenReport, "{a}", "3", "{b}", "4")).As(NewSamples))...)
	if got := formattest.Show(st.NewSamples); got != "Albaria minor Alphota bacterium | new: 3 4" || len(st.Samples) != 2 {
		t.Errorf("got %s", got)
	}
}

// Reports of programs that have no format of their own here. Each has "#" for the abundance of its first taxon.
var alikeReports = map[string][2]string{
	"Centrifuge":             {"name\ttaxID\ttaxRank\tgenomeSize\tnumReads\nAlb\t1\tgenus\t0\t9\nAlb x\t2\tspecies\t4000\t#\nBre y\t3\tspecies\t5000\t7\n", "Alb x Bre y"},
	"CAMI":                   {"@SampleID:x\n@Version:0.9\n@@TAXID\tRANK\tTAXPATHSN\tPERCENTAGE\n1\tgenus\tAlb\t9\n2\tspecies\tAlb|x\t#\n3\tspecies\tBre|y\t7\n", "Alb|x Bre|y"},
	"MGnify":                 {"# OTU ID\tSSU_rRNA\ttaxonomy\ttaxid\n11\t#\tsk__B;p__P\t2\n12\t7\tsk__B;p__Q\t3\n", "sk__B;p__P sk__B;p__Q"},
	"a count and a share":    {"Genus,Count,Percent\nAlb,#,12.5\nBre,7,87.5\n", "Alb Bre"},
	"a column for each rank": {"Family,Genus,Reads\nF,Alb,#\nG,,7\n", "F;Alb G"},
}

func TestFilesWithTheSameHeadingsOfTaxaAndAbundanceAreASampleEach(t *testing.T) {
	for name, c := range alikeReports {
		report := func(sample, value string) Source {
			return file(sample+".txt", replaced(c[0], "\t#", "\t"+value, ",#", ","+value))
		}
		st, err := tryLoad(t, report("S1", "1"), report("S2", "2"), report("S3", "3"), file("m", smallMetadata))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := formattest.Show(st.Table); got != c[1]+" | S1: 1 7 | S2: 2 7 | S3: 3 7" || showColumns(st) != smallColumns {
			t.Errorf("%s: %s, with %s", name, got, showColumns(st))
		}
	}
}

func TestAReportWithOtherColumnsStaysInItsSet(t *testing.T) {
	const text = "Genus,Count,Percent\nAlb,1,12.5\nBre,7,87.5\n"
	st := load(t, file("A", text), file("B", text), file("C", text), file("D", "note,count,genus\nx,2,Bre\ny,3,Alb\n"))
	if got := formattest.Show(st.Table); got != "Alb Bre | A: 1 7 | B: 1 7 | C: 1 7 | D: 3 2" {
		t.Errorf("got %s", got)
	}
}

func TestTablesOfTheSameSamplesAreNotReports(t *testing.T) {
	for _, text := range []string{
		"taxon,A,B,total,mean\nx,1,2,3,1.5\ny,0,4,4,2\n",
		"pool,taxon,count\nA,x,1\nA,y,0\nB,x,2\nB,y,4\n",
	} {
		if got := formattest.Show(load(t, file("a", text), file("b", text), file("c", text)).Table); got != "x y | A: 1 0 | B: 2 4" {
			t.Errorf("%q gave %s", text, got)
		}
	}
}

func FuzzAlikeReports(f *testing.F) {
	for _, c := range alikeReports {
		f.Add(replaced(c[0], "\t#", "\t1", ",#", ",1"), "\n")
	}
	f.Fuzz(func(t *testing.T, text, more string) {
		files, err := readSources(t.Context(), []Source{file("a", text), file("b", text+more), file("c", text)}, formattest.Tight().Limits)
		must(t, err)
		for _, p := range mergeReports(slices.Concat(files...)) {
			formattest.CheckOutcome(t, p.content, p.err)
		}
	})
}

func FuzzReports(f *testing.F) {
	for _, c := range reportFormats {
		f.Add(replaced(c.text, "{a}", "5", "{b}", "2"), replaced(c.text, "{a}", "7", "{b}", "0", "{name}", "x"))
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		var parts []*part
		for _, source := range []Source{file("a.txt", a), file("b.txt", b)} {
			parts = append(parts, readSource(t.Context(), source.As(SampleReport), formattest.Tight().Limits)...)
		}
		for _, p := range mergeReports(parts) {
			formattest.CheckOutcome(t, p.content, p.err)
		}
	})
}
