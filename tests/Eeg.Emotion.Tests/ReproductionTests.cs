using System.Text.RegularExpressions;

namespace Eeg.Emotion.Tests;

public sealed class ReproductionTests : IDisposable
{
    private static readonly Dataset Data =
        Small.InMemory(new Simulation { Subjects = 3, Duration = 4 }.Generate().Map(all => all.Pick("AF3", "AF4", "F3", "F4", "Fz")));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SharedTheory("papers")]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Each_claim_is_in_its_papers_text(int index)
    {
        string path = Directory.GetFiles(TestFiles.Shared("papers"), $"{index + 1}-*").Single();
        string text = Regex.Replace(File.ReadAllText(path), @"\s|</?b>|[()]", "").Replace("+/-", "±");
        PaperTable[] tables = Paper.All[index].TablesIn(Preset.Paper);
        IEnumerable<string> described = tables.SelectMany(table => table.Describe(Data)).Select(figure => figure.Claimed!);

        // Zhao et al. give means and SDs in rows of their own, and Al-Nafjan et al. give shares.
        // The first paper's Table 7 has counts, of which we give shares.
        IEnumerable<string> claims = tables.Where(table => table.Metrics != PaperMetric.Confusions).SelectMany(table => table.Rows)
            .SelectMany(row => row.Claims).Concat(described);
        Assert.All(claims, claim => Assert.True(
            (index == 3 ? claim.Split('±') : [claim]).All(text.Contains) || text.Contains($"0.{claim.Replace(".", "")}"), claim));
    }

    [Fact]
    public void Each_trial_is_read_twice_however_many_studies_share_its_samples()
    {
        int reads = 0;
        Dataset counted = Data.Map(signal =>
        {
            Interlocked.Increment(ref reads);
            return signal;
        });

        Reproduction.Of(Paper.Aracena2015, counted).InPreset(Preset.Quick).OnlyTable("wavelets").OnlyRows("LDA, LREE").Run(folder.Path);

        // Once to survey it, and once for its samples; each time with its baseline.
        Assert.Equal(4 * Data.Trials.Count, reads);
        Assert.False(Directory.Exists(folder["studies/samples"]));
    }

    [Fact]
    public void Merged_shards_give_the_figures_of_the_studies_themselves()
    {
        Reproduction lda = Reproduction.Of(Paper.Aracena2015, Data).InPreset(Preset.Quick).OnlyTable("wavelets").OnlyRows("LDA, LREE, ten");
        double Accuracy(IProtocol protocol) => Study.Of(Data).LabelledBy(EmotionScheme.ValenceThirds).ValidatedBy(protocol)
            .Using(Recipes.WaveletEnergy() with { Forms = [EnergyForm.Lree] }).Run().PerSample.ByFold.Average(fold => 100 * fold.Accuracy);

        lda.RunShard(folder.Path, new Shard(0, 2));
        Assert.Contains("lacks", Assert.Throws<EegException>(() => Reproduction.Merge(folder.Path)).Message);
        lda.RunShard(folder.Path, new Shard(1, 2));
        ReproducedFigure figure = Reproduction.Merge(folder.Path).Figures[0];

        Assert.Equal(Accuracy(Protocol.TrialFolds()), figure.PaperProtocol.Mean, 1e-9);
        Assert.Equal(Accuracy(Protocol.LeaveOneSubjectOut), figure.PeopleHeldOut!.Value.Mean, 1e-9);
        Assert.Matches("(?s)stand-in.*shortened.*not run", File.ReadAllText(folder["report.html"]));
        Assert.Equal(0, lda.Plan(folder.Path).Fits);
    }

    [Fact]
    public void Wrong_names_and_missing_weights_are_found_before_any_study()
    {
        var connectivity = Reproduction.Of(Paper.Named("connectivity-cnn"), Data);

        Assert.Contains("1, 2, 4, 5, 8, 9", Assert.Throws<ArgumentException>(() => connectivity.OnlyTable("3").Run(folder.Path)).Message);
        Assert.Contains("'epoch'", Assert.Throws<ArgumentException>(() => connectivity.With("epoch", "1").Run(folder.Path)).Message);
        Assert.Contains("weights", Assert.ThrowsAny<ArgumentException>(() => connectivity.Run(folder.Path)).Message);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }
}
