// Code generated from the Go types by internal/server/generate. DO NOT EDIT.

/**
 * Adjusted is the test of the focal term after the others, in the form that a group with covariates has always had.
 * @typedef {object} Adjusted
 * @property {number} f
 * @property {number} r2
 * @property {number} p
 * @property {number} samples Samples counts those that have a value of every covariate.
 * @property {number} permutations
 * @property {string} shuffled Shuffled is "samples" or, where only the group's column is, "labels".
 * @property {AdjustedTerm[]} terms Terms are the covariates in order, and then the group.
 * @property {number} residual_df
 */

/**
 * AdjustedTerm is a line of Adjusted.
 * @typedef {object} AdjustedTerm
 * @property {string} column
 * @property {number} df
 * @property {number} r2
 * @property {number} f
 */

/**
 * ColumnTest is the test of one column, on the samples that have a value of it.
 * @typedef {object} ColumnTest
 * @property {string} column
 * @property {boolean} numeric Numeric marks a column that was fitted as a straight-line trend, not as groups.
 * @property {number} levels Levels counts the distinct values.
 * @property {number} df
 * @property {number} samples
 * @property {number} f
 * @property {number} r2
 * @property {number} r2_adjusted
 * @property {number} [p] P and Q are 0, and left out, where the design allows no permutation.
 * @property {number} [q]
 * @property {number} permutations
 * @property {number} permuted_samples PermutedSamples is below Samples where P comes from a seeded subset, and so errs on the large side.
 * @property {string} shuffled
 */

/**
 * Design says how the focal term was permuted, and how it perhaps should be.
 * @typedef {object} Design
 * @property {string} shuffled
 * @property {number} permutations
 * @property {boolean} [exact] Exact says that every arrangement which the design allows was tried once.
 * @property {number} smallest_p
 * @property {Suggestion[]} [suggestions]
 */

/**
 * Taxon is one taxon's part in a test.
 * @typedef {object} Driver
 * @property {string} id ID is the feature's id, or the clade's lineage joined by semicolons.
 * @property {string} name Name is short, and no other taxon of its rank has it.
 * @property {string} rank
 * @property {string[]} lineage
 * @property {string} key Key tells it from every other row, of any rank.
 * @property {number} [share] Share is its part of the excess. The shares add up to 1, and one may be negative.
 * @property {number} r2 R2 is the part of the variation in its own ranks that the term explains.
 * @property {number} [p] P tests its own ranks under the same model and design, and Q allows for the number of taxa.
 * @property {number} [q]
 * @property {string} [direction] Direction is "higher in A", "lower in A", "rises with x" or "falls with x". An interaction has none.
 * @property {number} [sign] Sign is 1 for higher or rises, and −1 for lower or falls. Group is the one that Direction names.
 * @property {string} [group]
 * @property {number} mean Mean is its mean amount, and Prevalence the share of the samples that have it.
 * @property {number} prevalence
 * @property {number[]} means Means and Prevalences hold the same for each group.
 * @property {number[]} prevalences
 */

/**
 * Result is a test explained by taxa.
 * @typedef {object} Explanation
 * @property {string} term Term is the term that is explained, and Pair the two groups to which it was narrowed.
 * @property {string[]} [pair]
 * @property {string} rank Rank is that of the taxa, and Ranks lists those that the study has.
 * @property {string[]} ranks
 * @property {number} samples Samples counts the samples of the test.
 * @property {number} r2 R2 is the term's on these samples, and P its p-value. Samples that were chosen by eye have no P.
 * @property {number} [p]
 * @property {boolean} splits Splits says that the distance is a sum over features or branches.
 * @property {number} excess_ss Excess is the term's sum of squares beyond chance. The taxa have shares only if it is above 0.
 * @property {string[]} groups Groups names the groups of each taxon's means and prevalences. A trend has none.
 * @property {string} [trend] Trend is the term's column of numbers, if it has one.
 * @property {boolean} [interaction] Interaction says that the term has several columns.
 * @property {boolean} relative Relative says that amounts are shares of a sample, and not measurements.
 * @property {boolean} [presence] Presence says that each taxon was tested on the number of its features that a sample has, in place of its amount.
 * @property {number} [permutations] Permutations is the most that any taxon's test was given.
 * @property {number} tested Tested counts all the taxa, and Found those with q ≤ 0.05.
 * @property {number} found
 * @property {Driver[]} taxa Taxa has the largest share first or, where there are no shares, the smallest p.
 */

/**
 * formulaBody is a model as it was read, whether or not it can be fitted.
 * @typedef {object} Formula
 * @property {string} formula
 * @property {Variable[][]} terms
 * @property {number} focal Focal is the place of the focal term.
 */

/**
 * Permanovas holds the focal term's test on the full distances, on this map and on PCoA's. For a group with covariates those three are of the group alone, and the adjusted ones stand beside them.
 * @typedef {object} Permanovas
 * @property {import("../types.js").Permanova} data
 * @property {import("../types.js").Permanova} [map]
 * @property {import("../types.js").Permanova} [pcoa]
 * @property {Adjusted} [adjusted] Adjusted and AdjustedMap are the tests of a group after its covariates.
 * @property {import("../types.js").Permanova} [adjusted_map]
 * @property {import("../types.js").Permanova} [unadjusted] Unadjusted is the test of a formula's focal term alone.
 * @property {Welch} [welch] Welch compares the groups alone, without taking their dispersions to be equal.
 * @property {import("../types.js").Permanova} [welch_map] WelchMap is that test on the map, with W*d as its f, where the conclusion rests on it.
 */

/**
 * Permdisp is Anderson's (2006) test of whether groups differ in spread: the F test, by permutation, of the samples' distances to their group's centroid. Each distance is multiplied by √(n_g / (n_g − 1)), since a small group lies nearer its own centroid.
 * @typedef {object} Permdisp
 * @property {number} f
 * @property {number} p
 * @property {Spread[]} spreads
 * @property {string} column Column holds the groups.
 * @property {string} shuffled
 * @property {number} permutations Permutations may be fewer than the main test's, in a large study.
 * @property {boolean} [fixed_centroids] FixedCentroids says that the study is so large that the centroids were not found again in each permutation.
 * @property {string} [warning] Warning is set where unequal spread may be what PERMANOVA found.
 */

/**
 * Ranking orders the metadata columns by the share of the variation that each explains alone.
 * @typedef {object} Ranking
 * @property {ColumnTest[]} ranked
 * @property {Skipped[]} skipped
 * @property {ColumnTest} [read_depth] Depth is the row of read depth, where that varies. Its q allows for the columns, and theirs only for one another.
 */

/**
 * Row is the test of one term.
 * @typedef {object} Row
 * @property {string} term
 * @property {number} df
 * @property {number} ss
 * @property {number} r2
 * @property {number} f F is the pseudo-F.
 * @property {number} [p] P is left out, with what follows, for a term that cannot be permuted.
 * @property {number} [permutations]
 * @property {boolean} [exact] Exact says that every arrangement which the design allows was tried once.
 * @property {string} [shuffled] Shuffled says how the design let the samples be permuted, and Moved what was: samples, labels or residuals.
 * @property {string} [moved]
 * @property {number} [p_among_units] PAmongUnits is a second p of an interaction such as treatment × time, from dealing the treatment anew among whole subjects.
 */

/**
 * Sensitivity is the test of the focal term under each of the usual distances, on the same samples and permutations.
 * @typedef {object} Sensitivity
 * @property {string} term
 * @property {number} p P allows for having tried all the distances.
 * @property {SensitivityRow[]} rows
 * @property {string} pattern Pattern says in a sentence or two what the rows suggest.
 * @property {number} samples
 * @property {number} permutations
 * @property {number} [depth] Depth and Rarefactions say how counts were rarefied. They are left out for a table that holds none.
 * @property {number} [rarefactions]
 * @property {string[]} [left_out] LeftOut names the samples of the analysis that these tests do without.
 * @property {string[]} [notices] Notices name those samples, and the distances that could not be tested.
 */

/**
 * SensitivityRow is the test under one distance.
 * @typedef {object} SensitivityRow
 * @property {string} transform
 * @property {string} distance
 * @property {string} label
 * @property {number} r2
 * @property {number} f F is the pseudo-F, or Welch's W*d where the conclusion rests on that.
 * @property {number} p
 * @property {string[]} [exclude] Exclude is the setting that gives this row its samples, where the analysis's own would not.
 */

/**
 * Skipped is a column that cannot be tested.
 * @typedef {object} Skipped
 * @property {string} column
 * @property {string} reason
 */

/**
 * Spread is a group's mean distance to its centroid.
 * @typedef {object} Spread
 * @property {string} group
 * @property {number} samples
 * @property {number} mean
 */

/**
 * @typedef {object} Statistics
 * @property {number} samples
 * @property {number} features
 * @property {import("../types.js").Settings} settings
 * @property {Record<string, number>} [fitted] Fitted holds the parameters that were taken from the data.
 * @property {Record<string, number>} [groups] Groups holds the size of each group.
 * @property {number} [tested_samples] TestedSamples is set where tests and quality come from a subsample of that size.
 * @property {Permanovas} [permanova]
 * @property {Table} [model]
 * @property {Design} [design]
 * @property {Permdisp} [permdisp]
 * @property {import("../types.js").Pair[]} [pairwise]
 * @property {Ranking} [columns]
 * @property {Sensitivity} [sensitivity] Sensitivity tests the focal term under other distances.
 * @property {Explanation} [drivers] Drivers holds the leading taxa behind the focal term, if the settings ask for them. drivers.tsv has them all.
 * @property {import("../types.js").Conclusion} [conclusion] Conclusion is the focal term's test in words. It is left out where nothing is tested.
 * @property {import("../types.js").Message[]} warnings Warnings are what threatens the conclusion, each with its code and fixes.
 * @property {string[]} notices
 * @property {import("../types.js").Message[]} notice_details NoticeDetails holds the same notices with their codes and fixes.
 * @property {string} [adonis2] Adonis2 is the call of vegan's adonis2 that checks the model.
 * @property {import("../types.js").Message[]} troubles Troubles holds the notices of the tests alone.
 */

/**
 * Suggestion proposes a design for a column that looks like a subject's id.
 * @typedef {object} Suggestion
 * @property {string} column
 * @property {string} setting Setting is "strata" or "unit", or empty where no design can help.
 * @property {string} text
 */

/**
 * Table is the PERMANOVA table of a model, as vegan's adonis2 gives it.
 * @typedef {object} Table
 * @property {string} formula
 * @property {string} by By is "terms" or "margin".
 * @property {string} term Term names the focal term.
 * @property {number} samples Samples counts those that have a value of every term.
 * @property {Row[]} terms
 * @property {number} residual_df
 * @property {number} residual_ss
 * @property {number} total_ss
 */

/**
 * Variable is a metadata column as a formula names it.
 * @typedef {object} Variable
 * @property {string} column
 * @property {boolean} [factor] Factor takes each value of a numeric column as a group.
 * @property {number} [bins] Bins cuts a numeric column into so many groups of about equal size.
 */

/**
 * Welch is W*d (Hamidi et al. 2019), which compares the groups' centroids without taking their dispersions to be equal. With a groups, w_g = n_g / s²_g, W = Σ w, h = Σ (1 − w_g / W)² / (n_g − 1) and Δ_gh the distance between two centroids, W*d = [Σ_{g<h} w_g w_h Δ²_gh / (W (a − 1))] / [1 + 2 (a − 2) h / (a² − 1)]. On one Euclidean feature it is Welch's F.
 * @typedef {object} Welch
 * @property {number} statistic
 * @property {number} p
 * @property {string} column Column holds the groups, which are DF + 1.
 * @property {number} df
 * @property {number} permutations
 * @property {string} shuffled
 */

export {};
