using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;

namespace Eeg.Data.Tests;

public sealed class SimulationTests
{
    private static readonly Simulation Small = new() { Subjects = 2, TrialsPerSubject = 4, Duration = 16 };

    [Fact]
    public void Trials_have_deap_s_electrodes_skin_conductance_and_a_baseline()
    {
        Dataset dataset = (Small with { Rate = 200, Duration = 2 }).Generate();
        var (signal, baseline) = dataset.Trials[0].Read();
        Assert.Equal((true, 8, 400, 600), (dataset.IsSimulated, dataset.Trials.Count, signal.EnsureFinite().Length, baseline!.Length));
        Assert.Equal((32, "SkinConductance"), (signal.Channels.Count(channel => channel.Electrode is not null), signal.Kinds(skip: 32)));
    }

    [Fact]
    public void Ratings_fill_the_quadrants_equally_and_every_third_of_valence()
    {
        IReadOnlyList<Trial> trials = new Simulation().Generate().Trials;
        Assert.Equal([12, 12, 12, 12], trials.CountBy(trial => trial.Label!).Select(count => count.Value));
        Assert.Equal([16, 16, 16], trials.CountBy(trial => (int)((trial.Ratings!.Valence - 1) * 3 / 8)).Select(count => count.Value));
        Assert.All(trials, trial => Assert.Equal(
            $"{(trial.Ratings!.Valence > 5 ? 'H' : 'L')}V{(trial.Ratings.Arousal > 5 ? 'H' : 'L')}A", trial.Label));
    }

    [Fact]
    public void A_trial_depends_on_the_seed_and_not_on_the_size_of_the_set()
    {
        float[] samples = Signal(Small, 5).ToArray();
        Assert.Equal(samples, Signal(Small with { Subjects = 3, TrialsPerSubject = 8 }, 9).ToArray());
        Assert.NotEqual(samples, Signal(Small with { Seed = 1 }, 5).ToArray());
    }

    [Fact]
    public void Without_an_effect_the_ratings_leave_no_trace()
    {
        float[] Under(double effect, Ratings ratings) =>
            new SimulatedTrial(Small with { Effect = effect }, "S01", "T01", ratings).Generate().Signal.ToArray();
        Assert.Equal(Under(0, new(9, 9)), Under(0, new(1, 1)));
        Assert.NotEqual(Under(0.1, new(9, 9)), Under(0.1, new(1, 1)));
    }

    [Fact]
    public void The_effect_stays_in_its_regions_and_out_of_the_baseline()
    {
        Recording none = Signal(Small with { Effect = 0 }, 0), frontal = Signal(Small with { EffectRegions = [Region.Frontal] }, 0);
        Assert.Equal(
            ["F3", "F7", "Fz", "F4", "F8"],
            none.Channels.Where(channel => !channel.Samples.Span.SequenceEqual(frontal[channel.Name].Samples.Span))
                .Select(channel => channel.Name));
        Assert.Equal((Small with { Effect = 0 })
            .Generate().Trials[0].Read().Baseline!.ToArray(), Small.Generate().Trials[0].Read().Baseline!.ToArray());
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(1, -1, 1)]
    [InlineData(2, -1, -1)]
    [InlineData(3, 1, -1)]
    public void Valence_moves_alpha_and_arousal_moves_gamma_but_coupling_moves_neither(int trial, int valence, int arousal)
    {
        double Change(Simulation settings, Band band) =>
            Math.Log(Power(Signal(settings, trial), band) / Power(Signal(Small with { Effect = 0 }, trial), band));
        Assert.InRange(valence * Change(Small, Band.Alpha), 0.25, 1.1);
        Assert.InRange(arousal * Change(Small, new(32, 40)), 0.25, 1.1);
        Assert.InRange(Change(Small with { PowerEffect = 0 }, Band.Alpha), -0.1, 0.1);
    }

    [Theory]
    [InlineData(0, "F3", "F4")]
    [InlineData(1, "F4", "F3")]
    public void Valence_sets_which_side_leads(int trial, string driver, string driven)
    {
        double Lead(Simulation settings, string first, string second) => Signal(settings, trial) is var eeg
            ? TensorPrimitives.CosineSimilarity(eeg[first].Samples.Span[..^2], eeg[second].Samples.Span[2..])
            : 0;
        Assert.InRange(Lead(Small, driver, driven), 0.7, 1);
        Assert.InRange(Lead(Small, driven, driver), -0.5, 0.4);
        Assert.InRange(Lead(Small with { CouplingEffect = 0 }, driver, driven), -0.15, 0.15);
    }

    [Fact]
    public void The_background_has_equal_power_in_each_octave()
    {
        float[] samples = new float[1 << 16];
        Noise.White(1, samples);
        Noise.MakePink(samples, 128);
        Recording pink = Recording.FromSamples(["Fz"], 128, samples);
        Assert.All(new[] { 1, 2, 8, 16 }, low => Assert.InRange(Power(pink, new(low, 2 * low)) / Power(pink, new(4, 8)), 0.8, 1.25));
    }

    [Fact]
    public void Each_trial_has_a_fingerprint_that_its_two_halves_share()
    {
        float[][] Halves(double start) =>
            [.. Enumerable.Range(0, 4).Select(trial => Signal(Small with { Effect = 0 }, trial).Crop(start, start + 8)
            .Pick(ChannelKind.Eeg).Channels.Select(channel => MathF.Log(TensorPrimitives.Norm(channel.Samples.Span))).ToArray())];
        float[][] first = Halves(0), second = Halves(8);
        Assert.Equal([0, 1, 2, 3], first.Select(half => second.Index().MinBy(other => TensorPrimitives.Distance(half, other.Item)).Index));
    }

    [Fact]
    public void A_bad_setting_is_named() =>
        Assert.Contains("Effect is -1", Assert.Throws<ArgumentException>((Small with { Effect = -1 }).Generate).Message);

    private static Recording Signal(Simulation settings, int trial) => settings.Generate().Trials[trial].Read().Signal;

    private static double Power(Recording recording, Band band) => recording.Pick(ChannelKind.Eeg).Channels.Sum(channel =>
    {
        Complex[] spectrum = Array.ConvertAll(channel.Samples.ToArray(), sample => (Complex)sample);
        Fourier.Forward(spectrum);
        return spectrum.Where((_, bin) => band.Contains(bin * channel.Rate / spectrum.Length))
            .Sum(value => value.Magnitude * value.Magnitude);
    });
}
