namespace Eeg.Emotion.Tests;

public class DuplicateTests
{
    private static readonly Trial[] Simulated = InMemory(new Simulation { Subjects = 4, Baseline = 0 }.Generate());

    public static TheoryData<string> Changes => [.. Copies.Keys];

    private static Dictionary<string, Func<Recording, Recording>> Copies => new()
    {
        ["rescaled, with noise"] = signal => Noisy(signal, gain: 1.9f, noise: 0.2),
        ["inverted, with much noise"] = signal => Noisy(signal, gain: -0.001f, noise: 0.5),
        ["filtered"] = signal => signal.BandPass(4, 20),
        ["filtered to alpha"] = signal => signal.BandPass(8, 13),
        ["smoothed, which delays"] = signal => Changed(signal, (samples, time) => samples[Math.Max(0, time - 4)..(time + 1)].Average()),
        ["at another rate"] = signal => signal.Resample(250),
        ["shorter"] = signal => Noisy(signal.Crop(0, 5), gain: 1, noise: 0.2),
        ["in another order, with fewer channels"] = signal => signal.WithChannels(signal.Channels.Reverse().Skip(6)),
    };

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_changed_copy_under_another_subject_is_named(string change)
    {
        Trial copy = Simulated[9].Map(Copies[change]) with { Subject = "twin" };

        Concern concern = Assert.Single(Duplicates([.. Simulated, copy]));

        Assert.Contains("For 2 trials in test", concern.Text);
        Assert.Contains("subject S02, trial T02 and subject twin", concern.Text);
    }

    [Fact]
    public void A_copy_on_the_same_side_or_a_tone_in_common_is_not()
    {
        Trial[] humming = [.. Simulated.Select(trial => trial.Map(signal => Changed(signal, (samples, time) =>
            samples[time] + (200 * (MathF.Sin(MathF.Tau * 7 * time / 128) + MathF.Sin(MathF.Tau * 12 * time / 128))))))];

        Assert.Empty(Duplicates([.. Simulated, Simulated[9].Map(Copies["filtered"]) with { Id = "again" }]));
        Assert.Empty(Duplicates(humming));
    }

    [SharedFact("data/stress")]
    public void Every_copy_of_a_real_recording_is_found()
    {
        Trial[] real = InMemory(Datasets.Open(TestFiles.Shared("data/stress.csv")).Where(trial => trial.Id.EndsWith('1')));
        IEnumerable<Trial> copies =
            real.Select(trial => trial.Map(Copies["rescaled, with noise"]) with { Subject = $"twin {trial.Subject}" });

        Assert.Contains("For 160 trials in test", Assert.Single(Duplicates([.. real, .. copies])).Text);
    }

    [SharedTheory("data")]
    [InlineData("stress.csv")]
    [InlineData("gameemo")]
    [InlineData("sam40")]
    public void No_real_set_has_any(string name) => Assert.Empty(Duplicates(Datasets.Open(TestFiles.Shared($"data/{name}")).Trials));

    private static Trial[] InMemory(Dataset data) =>
        [.. data.Trials.Select(trial => new Trial(trial.Subject, trial.Id, trial.Read().Signal) { Label = trial.Label })];

    private static Concern[] Duplicates(IEnumerable<Trial> trials)
    {
        var recipe = new CustomRecipe("nothing", new Constant(), new Knn());
        StudyResult result = Study.Of(new Dataset("copies", trials)).Using(recipe).Run();
        return [.. result.Concerns.Where(concern => concern.Kind == ConcernKind.Duplicate)];
    }

    private static Recording Noisy(Recording signal, float gain, double noise)
    {
        var random = new Random((int)(1000 * signal.Channels[0].Samples.Span[9]));
        return signal.WithChannels(signal.Channels.Select(channel =>
        {
            float[] samples = channel.Samples.ToArray();
            float mean = samples.Average();
            double reach = noise * Math.Sqrt(12 * samples.Average(sample => (sample - mean) * (sample - mean)));
            return channel.WithSamples(Array.ConvertAll(samples, sample => gain * (float)(sample + (reach * (random.NextDouble() - 0.5)))));
        }));
    }

    private static Recording Changed(Recording signal, Func<float[], int, float> sampleAt) =>
        signal.WithChannels(signal.Channels.Select(channel =>
        {
            float[] samples = channel.Samples.ToArray();
            return channel.WithSamples(samples.Select((_, time) => sampleAt(samples, time)).ToArray());
        }));

    private sealed record Constant : IRepresentation
    {
        public SampleSet Represent(Trial trial, ICollection<string> warnings) => new([new Sample(new float[1], "", "")], [1], []);
    }
}
