// Code generated from the Go types by internal/server/generate. DO NOT EDIT.

/**
 * Camera is where a map of three axes is seen from, in degrees. At zero the first axis points right, the second up and the third at the viewer. Yaw brings the near side to the right, and pitch then brings it down. There is no perspective.
 * @typedef {object} Camera
 * @property {number} yaw
 * @property {number} pitch
 */

/**
 * catalogBody is all that settings can choose from, and the examples.
 * @typedef {object} Catalog
 * @property {Transform[]} transforms
 * @property {Distance[]} distances
 * @property {Method[]} methods
 * @property {Example[]} examples
 */

/**
 * Centroid is the mean place of one level's samples.
 * @typedef {object} Centroid
 * @property {string} level
 * @property {number[]} at
 */

/**
 * Channel says what a colour, shape or size stands for.
 * @typedef {object} Channel
 * @property {string} [by] By is one of the constants below, or "" for the channel's default.
 * @property {string} [name] Name is the column; or the taxon, as a clade's id or name at Rank; or, with no Rank, a feature's id.
 * @property {string} [rank]
 * @property {string} [scale] Scale is how numbers are read: "linear", "log", or "levels" to take each as a category. By default the tested group is levels and other numbers are linear.
 */

/**
 * Colour is "#rrggbb" for each ground. Exports use Light.
 * @typedef {object} Colour
 * @property {string} light
 * @property {string} dark
 */

/**
 * ColourBar runs evenly through Encoding.Colours, from First to Last inclusive.
 * @typedef {object} ColourBar
 * @property {number} first
 * @property {number} last
 * @property {Tick[]} ticks
 */

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {boolean} numeric
 * @property {number} levels
 * @property {number} missing
 * @property {string[]} [values]
 * @property {"question" | "setting" | "incidental" | "technical"} [topic] Topic is what the column is about, as far as its name tells.
 */

/**
 * Conclusion is the test of the focal term, in words.
 * @typedef {object} Conclusion
 * @property {string} finding Finding is "effect", "no-clear-effect", or "dispersion" where only the groups' spreads clearly differ.
 * @property {string} headline
 * @property {string} detail Detail gives the effect's size and p, and Pairs says which of three or more groups differ.
 * @property {string} [pairs]
 */

/**
 * @typedef {object} Contents
 * @property {"table" | "distances" | "sequences"} kind
 * @property {number} samples
 * @property {number} features
 * @property {boolean} tree
 * @property {boolean} inner_product
 * @property {number} [new_samples]
 * @property {string[]} [matrices] Matrices names the distance matrices beside the table, which the setting "matrix" chooses among.
 * @property {string[]} ranks
 * @property {Column[]} columns
 * @property {string[]} notices
 * @property {Measure[]} measures Measures are computed from the table, and can be named like numeric columns.
 * @property {boolean} reads Reads says that the table looks like counts of sequencing reads.
 * @property {number} rarefactions Rarefactions is the number of draws that suits a study of this size.
 */

/**
 * setupData is the bulky part of a setup, which moving λ does not change. It is left out where it equals the last one on the connection.
 * @typedef {object} Data
 * @property {string[]} samples
 * @property {number} features
 * @property {Groups} [groups]
 * @property {Values[]} metadata
 * @property {number[][]} [pcoa]
 */

/**
 * Spec is a distance's entry in the registry.
 * @typedef {object} Distance
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {Needs} needs
 * @property {Parameter[]} [parameters]
 * @property {boolean} [feels_zeros]
 */

/**
 * Drivers says how the taxa behind a test are shown. Its rank and pair come before those of the settings.
 * @typedef {object} Drivers
 * @property {string} [rank] Rank is a rank of the taxonomy, or "feature". The default is the genus.
 * @property {string[]} [pair] Pair narrows the focal term to two of its groups.
 * @property {number} [count] Count is the number of taxa in the charts.
 * @property {string} [taxon] Taxon is the one whose amounts are charted, by id or name; by default, the first.
 */

/**
 * Ellipse is a contour drawn round a group on a map.
 * @typedef {object} Ellipse
 * @property {string} group
 * @property {number} level
 * @property {[number, number]} centre
 * @property {[number, number]} radii Radii are the major and the minor one.
 * @property {number} angle Angle is the major axis's, anticlockwise from the first axis, in (−π/2, π/2].
 */

/**
 * Ellipses says which groups have an ellipse, and of what.
 * @typedef {object} Ellipses
 * @property {string} [show] Show is "pinned", the default, for the groups of pinned samples; "all" or "none".
 * @property {string} [of] Of is "data", the default, or "mean" for a confidence ellipse of the centroid.
 * @property {number} [level] Level is between 0 and 1: by default 0.68 for the data and 0.95 for the mean.
 */

/**
 * Encoding says how each sample looks. It is computed once, and both the canvas and the export draw from it. Samples are counted in the order of the map.
 * @typedef {object} Encoding
 * @property {Colour[]} colours Colour and Shape hold each sample's place in Colours and Shapes.
 * @property {number[]} colour
 * @property {Shape[]} shapes
 * @property {number[]} shape
 * @property {number} radius Radius is that of a round point, in CSS pixels. Size, unless it is absent, multiplies it for each sample.
 * @property {number[]} [size]
 * @property {number} opacity
 * @property {number[]} [hidden] Hidden lists the samples that are not drawn.
 * @property {string[]} [labels] Labels, unless it is absent, replaces the samples' ids as their labels.
 * @property {Legend[]} legends
 * @property {Outlines} outlines
 * @property {Trajectory[]} [trajectories]
 * @property {string[]} [notices]
 */

/**
 * Envfit is a metadata column fitted to the map's axes, as by vegan's envfit.
 * @typedef {object} Envfit
 * @property {string} column
 * @property {number} r2 R2 is the share of a number's variance that the axes explain, or the share of the map's that a category does.
 * @property {number} [p] P is left out where the design allows no permutation of the column.
 * @property {number} samples Samples counts those that have a value.
 * @property {number[]} [direction] Direction is the unit vector along which a number rises fastest.
 * @property {Centroid[]} [centroids] Centroids holds the mean place of each level of a category.
 */

/**
 * Spec is a simulation's entry in the registry.
 * @typedef {object} Example
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {string} distance Distance is the one that the simulation is meant for.
 * @property {number} samples Samples and Features are the default size.
 * @property {number} features
 */

/**
 * FMDSFit says how hard F-MDS pulled.
 * @typedef {object} FMDSFit
 * @property {number} lambda
 * @property {number} lambda_needed
 * @property {number} mu
 * @property {number} kappa
 * @property {number} [held_pairs] HeldPairs counts the pairs of groups that needed a bound of their own.
 */

/**
 * Facet gives each level of a column a panel of its own, all on the same axes.
 * @typedef {object} Facet
 * @property {string} [column] Column is the metadata column.
 * @property {number} [columns] Columns is the number of panels in a row; by default about as many as there are rows.
 */

/**
 * FittedMark is an arrow for a column of numbers, or the centroid of one level.
 * @typedef {object} FittedMark
 * @property {string} label
 * @property {number[]} [from] From is where an arrow begins. A centroid has none.
 * @property {number[]} at
 */

/**
 * Fix points to the options that mend a trouble. The command line words it as flags, and the page as a button where it has values and a label.
 * @typedef {object} Fix
 * @property {string} [label]
 * @property {Option[]} options
 */

/**
 * @typedef {object} Groups
 * @property {string} column
 * @property {string[]} names
 * @property {number[]} of
 * @property {number[]} sizes
 */

/**
 * Guides are the marks that help to read a map: where F-MDS moved the samples from, and the metadata fitted to it.
 * @typedef {object} Guides
 * @property {number[][]} [origins] Origins holds each sample's place at λ = 0, axis by axis, if the view asks for it and the method is F-MDS.
 * @property {Envfit[]} [fits] Fits are the columns of the envfit setting, and Marks their arrows and centroids.
 * @property {FittedMark[]} [marks]
 * @property {string[]} [notices] Notices are those of the fits.
 */

/**
 * Labels says which samples are named on the map.
 * @typedef {object} Labels
 * @property {string} [show] Show is "pinned", the default; "selected", which adds those; "all" or "none".
 * @property {string} [column] Column gives the text in place of the sample's id.
 */

/**
 * Legend explains one variable. Channels that show the same levels share one.
 * @typedef {object} Legend
 * @property {string} key Key is the variable's name in View.Colours and View.Hidden: for a column, its name.
 * @property {string} title
 * @property {string[]} channels Channels holds "colour", "shape" or "size".
 * @property {ColourBar} [bar] Bar is set for a continuous colour scale. Entries may follow it, for missing values.
 * @property {LegendEntry[]} entries
 */

/**
 * Entry is one line of a legend.
 * @typedef {object} LegendEntry
 * @property {string} value Value is the level, or "" for a missing value.
 * @property {string} label
 * @property {number} count Count is the number of its samples, hidden or not.
 * @property {number} colour Colour, Shape and Size draw its symbol, as they do a sample.
 * @property {number} shape
 * @property {number} size
 * @property {boolean} [hidden]
 * @property {boolean} [guide] Guide marks an example on a continuous scale, which has no samples to hide.
 */

/**
 * Window is a rectangle of the projected map, in the map's units with y upwards. A panel shows it centred, as large as fits with equal units on both axes.
 * @typedef {object} MapWindow
 * @property {number} x X and Y are the centre.
 * @property {number} y
 * @property {number} width
 * @property {number} height
 */

/**
 * Measure is a number that the table gives for each sample. Settings and views name it like a metadata column.
 * @typedef {object} Measure
 * @property {string} key Key says which measure it is: depth, richness, shannon, simpson or faith.
 * @property {string} name Name is the name of its column, which no column of the study has.
 */

/**
 * Message is one or two plain sentences, with a code by which programs know it.
 * @typedef {object} Message
 * @property {string} code
 * @property {string} message Text is worded for the page and the API.
 * @property {Fix[]} [fixes]
 */

/**
 * Spec is a method's entry in the registry.
 * @typedef {object} Method
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {boolean} [uses_labels] UsesLabels marks a method that sees the groups, so that its map is no evidence of them.
 * @property {boolean} [takes_any_term] TakesAnyTerm marks such a method that can do with a trend or an interaction in place of groups.
 * @property {boolean} [takes_missing] TakesMissing marks a method that can do without some of the distances.
 * @property {boolean} [one_step] OneStep marks a method that has no iterations to show.
 * @property {boolean} [searches] Searches marks a method that takes several starts and differential evolution.
 * @property {Parameter[]} [parameters]
 */

/**
 * NamedView is a state of the workspace that the user saved. In a record, a large one has no Opening: Store.View gives the whole of it.
 * @typedef {object} NamedView
 * @property {string} id
 * @property {string} name
 * @property {string} saved
 * @property {Settings} [settings]
 * @property {View} [view]
 */

/**
 * Needs says what a distance cannot do without.
 * @typedef {object} Needs
 * @property {boolean} [tree]
 * @property {boolean} [sequences]
 * @property {boolean} [inner_product]
 * @property {boolean} [abundances] Abundances are values that are not negative, and no empty sample.
 * @property {boolean} [pseudocount] Pseudocount marks a distance that takes logarithms.
 */

/**
 * NegativeEigenvalues is the part of the distances that no map can hold.
 * @typedef {object} NegativeEigenvalues
 * @property {number} count
 * @property {number} sum
 */

/**
 * Option is one option of a fix, by its name on the command line.
 * @typedef {object} Option
 * @property {string} name
 * @property {any} [value] Value is a text, a number, a list of texts or true. It is "" for an option that is to be left out, and nil where the choice is the user's.
 */

/**
 * Outline is one such group. Its shapes are computed from the projected points.
 * @typedef {object} Outline
 * @property {string} name
 * @property {number[]} samples Samples are those that are not hidden; there is at least one.
 * @property {number} colour
 * @property {boolean} [named] Named asks for the name at the centroid, where colour does not tell the group.
 * @property {number[][]} [units] Units divides the samples by subject or cage, where an ellipse of the mean is to rest on the means of those.
 * @property {number} spread Spread gives the ellipse: its radii are sqrt(Spread × the eigenvalues of the covariance of the samples, or of the units' means, with divisor n − 1). It is 0 below three of them.
 */

/**
 * Outlines are the groups that ellipses, centroids and hulls are drawn for.
 * @typedef {object} Outlines
 * @property {string} column
 * @property {string} ellipse_name EllipseName says what an ellipse is: "68% ellipse of the data".
 * @property {Outline[]} groups
 */

/**
 * Page is the look of an export, and does not touch the screen.
 * @typedef {object} Page
 * @property {number} [width_mm] Width is in millimetres, 180 by default. With no Height, the page is as tall as the map, the legend and the caption need.
 * @property {number} [height_mm]
 * @property {number} [font_size_pt] FontSize is in points, 8 by default.
 * @property {string} [title]
 * @property {string} [legend] Legend is "right", "bottom" or "none"; by default it goes where there is room.
 * @property {boolean} [no_caption]
 * @property {number} [dpi] DPI is the resolution of a PNG, 300 by default.
 */

/**
 * Pair is the test of two groups on their own samples.
 * @typedef {object} Pair
 * @property {string} a
 * @property {string} b
 * @property {string} term Term names what was tested: the groups, or an interaction with them.
 * @property {string} [within] Within is the level of another column to which the test is confined, if any.
 * @property {number} samples
 * @property {number} df
 * @property {number} residual_df
 * @property {number} f
 * @property {number} r2
 * @property {number} p
 * @property {number} [p_map] PMap is the p-value of the same test on the map, where there is one.
 * @property {number} q Q is P after Benjamini and Hochberg's correction for the pairs tested.
 * @property {number} smallest_p
 * @property {number} permutations
 * @property {string} shuffled Shuffled says how the design let the samples be permuted.
 */

/**
 * Spec describes one parameter. Its Name is also its flag.
 * @typedef {object} Parameter
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {number} min
 * @property {number} max
 * @property {number} default
 * @property {boolean} [whole]
 * @property {boolean} [fitted] Fitted parameters are taken from the data unless the user sets them.
 */

/**
 * Permanova is the outcome of Anderson's (2001) test: F = (SS_B / (a−1)) / (SS_W / (N−a)), R² = SS_B / SS_T.
 * @typedef {object} Permanova
 * @property {number} f
 * @property {number} r2
 * @property {number} p
 */

/**
 * problem is an error as the user sees it.
 * @typedef {object} Problem
 * @property {"input" | "usage" | "limit" | "unauthorized" | "forbidden" | "not-found" | "unavailable" | "internal"} kind
 * @property {string} [file]
 * @property {string} code
 * @property {string} message Text is worded for the page and the API.
 * @property {Fix[]} [fixes]
 */

/**
 * @typedef {object} Result
 * @property {string} type
 * @property {number} id ID is counted up by the browser, and every answer to a run carries it.
 * @property {number} iterations
 * @property {boolean} converged
 * @property {number} stress
 * @property {number} stress1
 * @property {number} pearson
 * @property {Permanova} [map_test]
 * @property {Ellipse[]} ellipses
 * @property {Verdict} verdict
 * @property {FMDSFit} [fmds]
 * @property {Spectrum} [spectrum]
 * @property {Search} [search]
 * @property {string[]} notices
 * @property {Message[]} notice_details NoticeDetails holds the same notices with their codes and fixes.
 */

/**
 * Review is the verdict in its three parts, as the page, the terminal, the caption and the methods all give it.
 * @typedef {object} Review
 * @property {Conclusion} [conclusion] Conclusion is left out where nothing is tested.
 * @property {Message[]} warnings Warnings are what threatens the conclusion.
 * @property {Verdict} map Map says whether the map agrees with the test, and with that of each pair of groups.
 */

/**
 * @typedef {object} Row
 * @property {"start" | "main"} phase Phase is "start" for the map that a method begins from, which is sent only if it has to be computed.
 * @property {number} iteration
 * @property {number} stress1
 * @property {number} loss Loss is what the method minimises: for NMDS, Kruskal's stress.
 * @property {number} [p]
 */

/**
 * Search says how often several starts found the best map.
 * @typedef {object} Search
 * @property {number} starts
 * @property {number} best_found
 */

/**
 * Settings is everything, beside the study, that a result depends on. A zero field means its default; Resolve fills those in.
 * @typedef {object} Settings
 * @property {Record<string, string[]>} [keep] Keep only the samples that have one of some values in a column: COLUMN=A,B. It may be given for several columns.
 * @property {string[]} [exclude] Leave out these SAMPLES.
 * @property {Record<string, string[]>} [selections] Make a metadata column that marks some samples: NAME=S1,S2. There may be several.
 * @property {number} [min_depth] Leave out the samples whose total is below N.
 * @property {number} [min_prevalence] Leave out the features that fewer than N samples have. Below 1, it is a share of the samples.
 * @property {string} [collapse] Sum the features at a RANK, such as genus.
 * @property {string} [transform] The NAME of the transform (default: none).
 * @property {number} [depth] Rarefy to N reads (default: the shallowest sample's; with repeated rarefying, the shallowest that does not look like a blank).
 * @property {number} [rarefactions] Rarefy N times, and average the distances. It chooses the transform rarefy, if none is named.
 * @property {number} [pseudocount] Add X to every value before the logarithms of clr and Aitchison (default: 1 for whole counts, else half the smallest value above 0).
 * @property {boolean} [taxonomy_as_tree] Let the taxonomy serve as the tree, with branches of length 1.
 * @property {boolean} [unit_branches] Count every branch of the tree as 1.
 * @property {string} [distance] The NAME of the distance (default: weighted-normalized-unifrac with a tree, euclidean if any value is negative, else bray-curtis).
 * @property {string} [matrix] Take the distances from the matrix FILE that was given beside the table, unless a distance is chosen.
 * @property {string} [group] The metadata COLUMN whose groups are compared.
 * @property {string[]} [covariates] Compare the groups after adjusting for these COLUMNS.
 * @property {string[]} [partial] Take these COLUMNS, such as a batch or the subject, out of the map. They become the first terms of the model. Write factor(batch) for numbers that are codes.
 * @property {string} [formula] The MODEL to test, in place of a group and covariates, such as 'age + treatment * time'. A numeric column is a trend, unless it is written as factor(dose) or bins(age, 3).
 * @property {string} [by] HOW each term is tested: after the terms before it, or after all the others (default: terms).
 * @property {string} [term] The focal TERM of the formula, which the conclusion and the map are about (default: the last).
 * @property {string} [strata] Permute only within each level of a COLUMN, such as a site, or a subject who changes group.
 * @property {string} [unit] The COLUMN of the subjects or cages that were sampled repeatedly. A term that is constant within them is tested by permuting them whole, and any other by permuting within them.
 * @property {number} [permutations] The number K of permutations (default: 9999 up to 1,000 samples, else 999).
 * @property {string} [pairs_within] Compare the pairs of groups within each level of a COLUMN, such as at each time.
 * @property {boolean} [welch] Base the conclusion and F-MDS on Welch's W*d, which allows for groups of unequal dispersion. It takes one column of groups, and no other term.
 * @property {boolean} [sensitivity] Also test the focal term under Bray–Curtis, Jaccard, Aitchison and both UniFracs, on rarefied counts, with one p that allows for having tried them all.
 * @property {string[]} [tests] The TESTS to report (default: all). The focal term is always tested.
 * @property {string} [drivers] Divide the focal term's effect among the taxa of a RANK, such as genus, or among the features with "feature". It writes drivers.tsv.
 * @property {string[]} [drivers_pair] Divide only the difference between two groups: A,B.
 * @property {number} [seed] The number N that seeds every random draw (default: 1).
 * @property {string} [method] The NAME of the ordination method (default: fmds with something to test, else mds).
 * @property {number} [dims] The number N of dimensions (default: 2).
 * @property {number[]} [axes] The AXES of PCoA to show, counted from 1, such as 1,3.
 * @property {number | "auto"} [lambda] The weight X of F-MDS, called λ: from 0 to 1, or auto for as much as is needed (default: auto).
 * @property {string} [match] WHAT F-MDS matches: the test of every pair of groups, the overall p, or R² (default: auto, which is pairs for 3 to 12 groups, else significance).
 * @property {string} [solver] The NAME of the solver (default: auto).
 * @property {number} [starts] Keep the best map from N starts.
 * @property {boolean} [evolve] Search for the best map by differential evolution, on a small study.
 * @property {string[]} [envfit] Fit these metadata COLUMNS to the map, as vegan's envfit does: an arrow for numbers, centroids for categories, each with r² and p.
 * @property {Record<string, number>} [parameters] The parameters that the catalog lists for the distance and the method, by name.
 */

/**
 * @typedef {object} Setup
 * @property {string} type
 * @property {number} id ID is counted up by the browser, and every answer to a run carries it.
 * @property {Settings} settings
 * @property {Method} method
 * @property {Distance} distance
 * @property {Record<string, number>} [fitted]
 * @property {Permanova} [data_test]
 * @property {Permanova} [pcoa_test]
 * @property {string[]} notices
 * @property {Message[]} notice_details NoticeDetails holds the same notices with their codes and fixes.
 * @property {Data} [data]
 */

/**
 * Shape is the outline of a point of radius 1, about its sample's position.
 * @typedef {object} Shape
 * @property {string} name
 * @property {[number, number][]} [corners] Corners are those of a polygon, with y downwards. A circle has none.
 * @property {boolean} [hollow] Hollow shapes are not filled, but stroked with a line 0.4 of the radius wide.
 */

/**
 * Spectrum is the leading eigenvalues of PCoA or db-RDA.
 * @typedef {object} Spectrum
 * @property {number[]} eigenvalues Eigenvalues descend, and may be more than the map has axes.
 * @property {number} [constrained] Constrained counts those of db-RDA's model, which come before the residual's.
 * @property {number[]} axes Axes says which of them the map shows, counted from 1.
 * @property {number} trace
 * @property {number} smallest Smallest is the lowest eigenvalue: negative if no Euclidean space holds the distances.
 * @property {NegativeEigenvalues} [negative] Negative is known only for a small study, whose every eigenvalue is computed.
 */

/**
 * @typedef {object} Study
 * @property {string} id
 * @property {string} name
 * @property {string} created
 * @property {string} updated
 * @property {boolean} simulated
 * @property {boolean} read_only
 * @property {boolean} [damaged]
 * @property {boolean} [fresh] Fresh says that the page may choose a transform, if there are no settings.
 * @property {string} [link]
 * @property {StudyFile[]} files
 * @property {Settings} settings
 * @property {View} view
 * @property {NamedView[]} views
 * @property {boolean} ready
 * @property {Problem} [problem]
 * @property {import("./data/types.js").Report} [report]
 * @property {Contents} [contents]
 */

/**
 * File is one upload. Its name is only ever shown: on disk it goes by its id.
 * @typedef {object} StudyFile
 * @property {string} id
 * @property {string} name
 * @property {number} size
 * @property {string} sha256
 * @property {import("./data/types.js").Options} options
 */

/**
 * Tick labels a place on a colour bar, from 0 at the low end to 1.
 * @typedef {object} Tick
 * @property {number} at
 * @property {string} label
 */

/**
 * TimeCourse says what the chart "time" follows. Its columns are by default those of the trajectories.
 * @typedef {object} TimeCourse
 * @property {string} [subject]
 * @property {string} [time]
 * @property {string[]} [within] Within lists further columns that the samples of one path share, such as the body site.
 * @property {string} [of] Of is "baseline", the default, for the distance from each path's first sample; or "axis1", "axis2" or "axis3".
 */

/**
 * Trajectories join the samples of each level of Subject, in the order of Time. They are drawn once both columns are named.
 * @typedef {object} Trajectories
 * @property {string} [subject]
 * @property {string} [time]
 * @property {string[]} [within] Within lists further columns that the samples of one path share, such as the body site.
 */

/**
 * Trajectory is one subject's path.
 * @typedef {object} Trajectory
 * @property {string} name
 * @property {number[]} samples Samples are those that are not hidden, in time order; there are at least two.
 * @property {number} colour
 */

/**
 * Transform is an entry in the registry of transforms.
 * @typedef {object} Transform
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {boolean} [needs_abundances] NeedsAbundances marks a transform that cannot take negative values.
 * @property {boolean} [gives_negatives] GivesNegatives marks a transform whose values are no longer abundances.
 * @property {boolean} [per_feature] PerFeature marks a transform for attribute tables, in which a row of zeros is a sample like any other.
 * @property {boolean} [rarefies] Rarefies marks the transform that takes a depth.
 * @property {boolean} [takes_pseudocount] TakesPseudocount marks the transform that adds one before it takes logarithms.
 */

/**
 * @typedef {object} Values
 * @property {string} name
 * @property {boolean} numeric
 * @property {string[]} values
 */

/**
 * Verdict says in plain words whether the map agrees with the test.
 * @typedef {object} Verdict
 * @property {string} kind Kind is "agrees", "understates", "overstates" or "untested".
 * @property {string} headline
 * @property {string} detail
 * @property {string} [figures] Figures gives the map's p and R² beside the data's.
 * @property {Pair[]} [contradicted] Contradicted lists the pairs of groups that differ at p ≤ 0.05 in just one of the data and the map.
 * @property {Message} [remedy] Remedy says what would make the map agree.
 * @property {boolean} [offer_effect_size] OfferEffectSize says that λ has nothing to correct, though the map's R² is not the data's.
 */

/**
 * View is how a result is shown; it never changes a number. Users keep views in links, studies and files, so a key is never renamed or given a new meaning. A zero field means its default, and the zero View is the default look.
 * @typedef {object} View
 * @property {boolean} [flip_x] FlipX, FlipY and FlipZ negate the map's first, second and third axes.
 * @property {boolean} [flip_y]
 * @property {boolean} [flip_z]
 * @property {Camera} [camera] Camera turns a map of three axes; nil means DefaultCamera. Flat maps ignore it.
 * @property {number} [rotation] Rotation turns the picture anticlockwise about the origin, in degrees.
 * @property {MapWindow} [window] Window is the part to show; nil fits everything that is drawn.
 * @property {number} [iteration] Iteration shows the map as it stood on its way; nil is the finished map.
 * @property {Channel} [colour] Colour and Shape follow the tested group by default, and Size nothing.
 * @property {Channel} [shape]
 * @property {Channel} [size]
 * @property {string} [scheme] Scheme is "colour", the default, or "grey".
 * @property {Record<string, Record<string, string>>} [colours] Colours holds the user's own, as "#rrggbb", by Legend.Key and then Entry.Value.
 * @property {Record<string, string[]>} [hidden] Hidden lists Entry.Values by Legend.Key. Their samples stay in the analysis but are not drawn, for as long as that legend is shown.
 * @property {Record<string, string>} [titles] Titles renames legends, by Legend.Key. Names renames their entries, by Legend.Key and then Entry.Value, and Order lists the values that come first. Charts and facets follow all three.
 * @property {Record<string, Record<string, string>>} [names]
 * @property {Record<string, string[]>} [order]
 * @property {boolean} [no_italics] NoItalics leaves the names of genera and species upright.
 * @property {number} [point_scale] PointScale multiplies the size of every point; 0 means 1.
 * @property {string[]} [pinned] Pinned samples are ringed and named, and show their arrows and their group's ellipse. While some are Selected, the others fade. Both hold sample ids.
 * @property {string[]} [selected]
 * @property {Labels} [labels]
 * @property {string} [outline_by] OutlineBy is the column whose levels get ellipses, centroids and hulls: by default the tested group or, with none, the column that gives the colours.
 * @property {Ellipses} [ellipses]
 * @property {boolean} [centroids]
 * @property {boolean} [hulls]
 * @property {Trajectories} [trajectories]
 * @property {boolean} [spiders] Spiders joins each sample to its group's centroid.
 * @property {boolean} [moves] Moves draws a faint line to each sample of an F-MDS map from its place at λ = 0.
 * @property {boolean} [show_test] ShowTest writes the full data's R² and p inside the panel, and ShowMapTest adds the map's own p to them.
 * @property {boolean} [show_map_test]
 * @property {TimeCourse} [time] Time holds the options of the chart of that name.
 * @property {string[]} [alpha] Alpha lists the measures that the chart of that name shows: richness, shannon, simpson or faith. By default it shows all.
 * @property {Facet} [facet] Facet splits the map into panels.
 * @property {Drivers} [drivers] Drivers says how the taxa behind the test are shown.
 * @property {import("./biplot/types.js").Options} [biplot]
 * @property {Page} [page]
 * @property {Record<string, any>[]} [compare] Compare holds the maps of the Compare tab, each as the settings in which it differs.
 */

export {};
