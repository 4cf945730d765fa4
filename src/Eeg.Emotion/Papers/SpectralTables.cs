namespace Eeg.Emotion;

/// <summary>Al-Nafjan et al. (2017).</summary>
internal static class SpectralTables
{
    private const string IndicesNote =
        "These are in points of the rating scale, or correlations, and not in percent. The paper does not say how it put its indices on "
        + "that scale. Our choice is to stretch each person's over it, so the errors compare only loosely with the claims. "
        + "The mean and SD are over people. No model is fitted, so nobody is held out.";

    private const string ClassifierNote =
        "The paper tests once on a tenth of the trials; here each tenth is tested in turn, and precision and recall are means over the "
        + "classes. By arithmetic, a constant answer on a test set with 82.5% of that class also gives an accuracy of 0.825, and, "
        + "weighted by class, a recall of 0.825 and a precision of 0.825² = 0.68.";

    // The mean squared error, the mean absolute error and the correlation.
    private static readonly Dictionary<string, string[]> ClaimsOfIndex = new()
    {
        ["frontal.vamvakousis.valence"] = ["10.611±4.348", "2.689±0.637", "-0.028±0.224"],
        ["frontal.kirke.valence"] = ["9.098±3.363", "2.448±0.478", "0.022±0.221"],
        ["frontal.hayfa.valence"] = ["8.490±2.770", "2.361±0.440", "0.039±0.239"],
        ["frontal.ramirez.valence"] = ["9.633±4.505", "2.531±0.675", "0.088±0.249"],
        ["frontal.vamvakousis.arousal"] = ["7.513±2.716", "2.220±0.415", "0.054±0.210"],
        ["frontal.kirke.arousal"] = ["7.987±3.129", "2.249±0.469", "0.007±0.179"],
        ["frontal.hayfa.arousal"] = ["9.092±3.200", "2.493±0.503", "-0.037±0.217"],
        ["frontal.ramirez.arousal"] = ["9.969±3.648", "2.655±0.529", "0.024±0.210"],
    };

    public static IEnumerable<PaperTable> In(Preset preset)
    {
        Experiment Row(string name, Classifier classifier, params string[] claims) => new(
            name, Recipes.SpectralDnn(preset) with { Classifier = classifier },
                _ => EmotionScheme.Quadrants, Protocol.TrialFolds(), claims);

        yield return new PaperTable("II", PaperData.Deap, "Table II: indices of asymmetry against the ratings", IndicesNote, [], [])
        {
            Describe = Indices,
        };
        yield return new PaperTable(
            "classifiers",
            PaperData.Deap,
            "Section IV: the network against a random forest",
            ClassifierNote,
            [PaperMetric.Accuracy, PaperMetric.Recall, PaperMetric.Precision],
            [Row("DNN", Classifier.Dnn, "82.5", "82.5", "68"), Row("Random forest", Classifier.Forest, "48.5")]);
    }

    private static IEnumerable<ReproducedFigure> Indices(Dataset data)
    {
        // Raw files need the reference and the pass band that the paper's preprocessed ones have.
        Dataset prepared = data.Conventions.IsUnreferenced ? data.Map(raw => raw.ReferenceToAverage().BandPass(4, 45)) : data;
        foreach (RatingAgreement index in new FrontalAsymmetry().CompareWithRatings(prepared.Trials))
        {
            string[] words = index.Name.Split('.');
            string row = $"{char.ToUpperInvariant(words[1][0])}{words[1][1..]}, {words[2]}";
            (string Name, (double, double) Ours)[] metrics =
                [("MSE", index.MeanSquaredError), ("MAE", index.MeanAbsoluteError), ("Correlation", index.Correlation)];
            foreach (var (metric, claim) in metrics.Zip(ClaimsOfIndex[index.Name]))
                yield return new ReproducedFigure("II", PaperData.Deap.Name, row, metric.Name, claim, metric.Ours, PeopleHeldOut: null);
        }
    }
}
