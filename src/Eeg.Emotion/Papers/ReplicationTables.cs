namespace Eeg.Emotion;

/// <summary>Aracena et al. (2015), whose results are in its section 4.2.</summary>
internal static class ReplicationTables
{
    public static IEnumerable<PaperTable> In(Preset preset)
    {
        yield return Table(
            "statistics",
            "Section 4.2.1: statistics",
            "The features are Takahashi's (2004).",
            [Row("SVM", Recipes.StatisticsSvm(preset), Protocol.LeaveOneSubjectOut, "45")]);
        yield return Table(
            "wavelets",
            "Section 4.2.2: wavelet energies",
            "The features are those of Murugappan et al. (2010). The paper gives only its best figures. Its leave-one-out is taken as "
            + "one person, as in its section 4.2.1. ALREE is LREE with its sign turned, so the two score alike.",
            [.. Wavelets(preset)]);
        yield return Table(
            "cnn",
            "Section 4.2.3: the convolutional network",
            "The paper does not give the settings behind its 49% and 64%, and its 68% is the best test score of all that it tried. "
            + "A row has two stages, a kernel of 10 and pooling by 5, unless it says otherwise.",
            [.. Networks(Recipes.ChannelCnn(preset))]);
    }

    private static PaperTable Table(string name, string title, string note, Experiment[] rows) =>
        new(name, PaperData.Deap, title, note, [PaperMetric.Accuracy], rows);

    private static Experiment Row(string name, Recipe recipe, IProtocol protocol, params string[] claims) =>
        new(name, recipe, _ => EmotionScheme.ValenceThirds, protocol, claims);

    private static IEnumerable<Experiment> Wavelets(Preset preset) =>
        from classifier in (Classifier[])[Classifier.Knn, Classifier.Lda, Classifier.Qda]
        from form in Enum.GetValues<EnergyForm>()
        from isTenFold in (bool[])[false, true]
        let name = $"{classifier}, {form}".ToUpperInvariant() + (isTenFold ? ", ten folds of trials" : ", leave one out")
        let recipe = Recipes.WaveletEnergy(preset) with { Classifier = classifier, Forms = [form] }
        select Row(name, recipe, isTenFold ? Protocol.TrialFolds() : Protocol.LeaveOneSubjectOut, ClaimFor(classifier, form, isTenFold));

    private static string[] ClaimFor(Classifier classifier, EnergyForm form, bool isTenFold) => (classifier, form, isTenFold) switch
    {
        (Classifier.Knn, EnergyForm.Alree, true) => ["41.02"],
        (Classifier.Lda, not EnergyForm.Ree, false) => ["63.36"],
        (Classifier.Qda, not EnergyForm.Ree, false) => ["70.23"],
        _ => [],
    };

    private static IEnumerable<Experiment> Networks(ChannelCnnRecipe best)
    {
        static Experiment Of(string name, Recipe recipe, params string[] claims) => Row(name, recipe, Protocol.LeaveOneSubjectOut, claims);

        yield return Of("Its best", best, "68");
        yield return Of("One stage, pooling by 2", best with { Stages = 1, PoolLength = 2 }, "49");
        yield return Of("Pooling by 2", best with { PoolLength = 2 }, "64");
        for (int kernel = 12; kernel <= 20; kernel += 2)
            yield return Of(Invariant($"Kernel of {kernel}"), best with { KernelLength = kernel });
        yield return Of("Momentum from 0 to 0.5", best with { Momentum = 0, FinalMomentum = 0.5 });
        yield return Of("Learning rate 0.001", best with { LearningRate = 0.001 });
        yield return Of("Sigmoid", best with { Activation = Activation.Sigmoid });
        yield return Of("Mean pooling", best with { Pooling = Pooling.Mean });
    }
}
