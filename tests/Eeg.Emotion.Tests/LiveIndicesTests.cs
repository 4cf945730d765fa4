namespace Eeg.Emotion.Tests;

public sealed class LiveIndicesTests
{
    private const double Rest = 24;

    private static readonly Recording Steady =
        new Simulation { Effect = 0, Duration = 48 }.Generate().Trials[0].Read().Signal.Pick("F3", "F4", "P3");

    [Fact]
    public void The_indices_are_the_formulas_in_standard_deviations_from_rest()
    {
        // Later, alpha grows on the right.
        Recording eeg = Spoilt.Each(Steady, (own, at, _) =>
            own.Samples.Span[at] + (own.Name == "F4" && at > Rest * Steady.Rate ? 15 * Math.Sin(Math.Tau * 10 * at / Steady.Rate) : 0));
        static double AlphaOverBeta(Recording window, params string[] sites) =>
            sites.Sum(site => window[site].Welch(1).Power(new Band(7, 15))) / sites.Sum(
                site => window[site].Welch(1).Power(new Band(16, 31)));
        double[] Expected(Func<Recording, double> index)
        {
            double[] atRest = [.. eeg.Crop(0, Rest).BandPass(1, 45).Windows(4, 1).Select(window => index(window.Signal))];
            double mean = atRest.Average();
            double spread = Math.Sqrt(atRest.Average(value => (value - mean) * (value - mean)));
            return [.. eeg.BandPass(1, 45).Windows(4, 1).Skip((int)Rest).Select(window => (index(window.Signal) - mean) / spread)];
        }

        IndexReading[] readings = Measure(eeg, ["F3", "F4", "P3"], out _);

        Assert.All(readings[..(int)Rest], reading => Assert.True(reading is { FaultKind: FaultKind.Calibrating, Valence: null }));
        IndexReading[] later = readings[(int)Rest..];
        Approx.Equal(
            Expected(own => AlphaOverBeta(own, "F4") - AlphaOverBeta(own, "F3")), [.. later.Select(own => own.Valence!.Value)], 0.01);
        Approx.Equal(Expected(own => -Math.Log2(AlphaOverBeta(own, "F3", "F4"))), [.. later.Select(own => own.Arousal!.Value)], 0.01);
        Assert.All(later, reading => Assert.Equal(1, reading.BandShares.Values.Sum(), 1e-5));
        Assert.InRange(later.Average(reading => reading.BandSharesAgainstRest["alpha"]), 1, double.MaxValue);
    }

    [Fact]
    public void The_nearest_frontal_pair_stands_in_and_bad_windows_are_declined()
    {
        Recording loose = Spoilt.Each(Steady, (own, at, _) => own.Name == "F3" && at > 40 * Steady.Rate ? 0 : own.Samples.Span[at]);

        IndexReading[] readings = Measure(loose, ["AF7", "AF8", "TP9"], out LiveIndices indices);

        Assert.Equal(Measure(loose, ["F3", "F4", "P3"], out _).Select(own => own.Valence), readings.Select(own => own.Valence));
        Assert.Contains(indices.Warnings, warning => warning.Contains("AF7 and AF8 stand in"));
        Assert.True(readings[^1] is { FaultKind: FaultKind.PoorContact, FaultElectrodes: ["AF7"], BandShares.Count: 0 });
        Assert.Contains("frontal", Assert.Throws<EegException>(() => LiveIndices.Listen(["O1", "O2", "F3"], 128)).Message);
    }

    private static IndexReading[] Measure(Recording eeg, string[] names, out LiveIndices indices)
    {
        indices = LiveIndices.Listen(names, eeg.Rate, Rest);
        return [.. indices.Push(SampleChunk.ByChannel(eeg.ToArray())), .. indices.MarkGap()];
    }
}
