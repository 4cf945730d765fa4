namespace Eeg.Emotion.Tests;

/// <summary>Time stamps as they come over a radio link, seen through the times and losses of predictions.</summary>
public class StreamClockTests
{
    private const double Rate = 200;
    private const int Packet = 10;

    private static readonly string[] Names = ["F3", "F4", "Fz", "P3", "P4"];
    private static readonly Recording Clean = Small.Newcomer.Pick(Names);

    [Fact]
    public void Late_packets_drift_stalls_and_stray_stamps_are_no_loss()
    {
        float[] expected = Stream(at => at / Rate).AllScores();
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            double speed = 1 + (0.002 * (random.NextDouble() - 0.5));
            double lateness = 0.08 * random.NextDouble();
            var (stall, stray) = (random.Next(100, 500) * Packet, random.Next(100, 500) * Packet);
            double strayStamp = random.GetItems([0, double.NaN, 1e12], 1)[0];
            double Stamp(int at)
            {
                double arrival = (at * speed / Rate) + (lateness * random.NextDouble());
                double afterStall = at >= stall ? Math.Max(arrival, (stall / Rate) + 2) : arrival;
                return at == stray ? strayStamp : 1000 + afterStall;
            }

            Prediction[] windows = Stream(Stamp);

            Assert.Equal(expected, windows.AllScores());
            Assert.All(windows.Index(), own => Assert.InRange(own.Item.Time.Start - 1000 - (2 * own.Index), -0.05, 0.12));
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(-500)]
    public void A_pause_or_a_new_clock_is_found_among_late_packets_and_no_window_spans_it(double jump)
    {
        var random = new Random(1);

        Prediction[] windows = Stream(at => (at / Rate) + (0.05 * random.NextDouble()) + (at >= 13 * Rate ? jump : 0));

        double[] expected = [0, 2, 4, 6, .. Enumerable.Range(0, 6).Select(index => 13 + jump + (2 * index))];
        Approx.Equal(expected, [.. windows.Select(window => (float)window.Time.Start)], 0.06);
    }

    [Theory]
    [InlineData(1000, 10)]
    [InlineData(1.25, 10)]
    [InlineData(2, 100)]
    [InlineData(0.5, 200)]
    [InlineData(0, 10)]
    public void Stamps_at_another_rate_or_in_another_unit_give_faults_and_no_calibration(double speed, int packet)
    {
        LiveRecogniser live = Small.Of("ensemble").CalibrateAndListen(Names, Rate, restSeconds: 20);

        Prediction[] windows = Stream(at => speed * at / Rate, packet, live);

        Assert.True(live.IsCalibrating);
        Assert.Equal([FaultKind.Misfed], windows.Select(window => window.FaultKind).Distinct());
    }

    [Fact]
    public void One_late_stamp_among_long_chunks_is_no_loss() =>
        Assert.Equal(Stream(at => at / Rate).AllScores(), Stream(at => (at / Rate) + (at == 2000 ? 0.45 : 0), packet: 200).AllScores());

    private static Prediction[] Stream(Func<int, double> stampOfPacket, int packet = Packet, LiveRecogniser? live = null)
    {
        live ??= Small.Of("ensemble").Listen(Names, Rate);
        List<Prediction> predictions = [];
        for (int first = 0; first < Clean.Length; first += packet)
        {
            float[] samples = [.. Clean.Channels.SelectMany(channel => channel.Samples.Slice(first, packet).ToArray())];
            predictions.AddRange(live.Push(SampleChunk.ByChannel(samples).At(stampOfPacket(first))));
        }

        return [.. predictions, .. live.MarkGap()];
    }
}
