using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Studio;

/// <summary>One person of <see cref="Simulation"/>, who feels what they are told to, and whose headset fails on request.</summary>
/// <param name="settings">Its speed and effect.</param>
/// <param name="runs">How many recordings it has made before, none of whose signals may come again.</param>
internal sealed class SimulatedHeadset(Settings settings, int runs) : IHeadset
{
    private const double Rate = 128;
    private const int TrialsForARun = 200;
    private const int InstantsInAChunk = 16;

    private static readonly string[] Sites = ["AF3", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "AF4"];
    private static readonly Simulation Person = new() { Subjects = 1, TrialsPerSubject = 100_000, Duration = 60, Baseline = 0 };

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly IReadOnlyList<Trial> moved = (Person with { Effect = settings.Effect }).Generate().Trials;
    private readonly IReadOnlyList<Trial> resting = (Person with { Effect = 0 }).Generate().Trials;
    private int drawn = runs * TrialsForARun;

    public string Name => "Simulated headset";

    public IReadOnlyList<Channel> Channels { get; } = [.. Sites.Select(site => new Channel(site, Rate, []))];

    public IReadOnlyList<string> Warnings => [];

    public double Speed => settings.Speed;

    public double Now => Speed * clock.Elapsed.TotalSeconds;

    /// <summary>A quadrant, or null at rest.</summary>
    public string? Feeling { get; set; }

    /// <summary><c>loose</c>, <c>hum</c>, <c>silent</c> or null.</summary>
    public string? Fault { get; set; }

    public async IAsyncEnumerable<SampleChunk> ReadAsync([EnumeratorCancellation] CancellationToken cancellationToken)
    {
        (Recording Signal, string? Feeling, int Used) piece = (Draw(null), null, 0);
        for (long sent = 0; ; sent += InstantsInAChunk)
        {
            while (Now < (sent + InstantsInAChunk) / Rate)
                await Task.Delay(10, cancellationToken);
            cancellationToken.ThrowIfCancellationRequested();

            string? feeling = Feeling;
            if (piece.Feeling != feeling || piece.Used == piece.Signal.Length)
                piece = (Draw(feeling), feeling, 0);
            if (Fault != "silent")
                yield return ChunkOf(piece.Signal, piece.Used, sent);
            piece.Used += InstantsInAChunk;
        }
    }

    public void Dispose() => clock.Stop();

    // Trials take the four quadrants in turn.
    private Recording Draw(string? feeling)
    {
        IEnumerable<Trial> four = (feeling is null ? resting : moved).Skip(4 * drawn++ % Person.TrialsPerSubject).Take(4);
        return four.First(trial => trial.Label == (feeling ?? trial.Label)).Read().Signal.Pick(Sites);
    }

    private SampleChunk ChunkOf(Recording signal, int first, long sent)
    {
        double[] stamps = [.. Enumerable.Range(0, InstantsInAChunk).Select(instant => (sent + instant) / Rate)];
        float Value(Channel channel, int instant) => Fault switch
        {
            "loose" when channel.Name == "F3" => 400 * (Random.Shared.NextSingle() - 0.5f),
            "hum" => channel.Samples.Span[first + instant] + (float)(3000 * Math.Sin(Math.Tau * 50 * stamps[instant])),
            _ => channel.Samples.Span[first + instant],
        };
        float[] samples = [.. stamps.SelectMany((_, instant) => signal.Channels.Select(channel => Value(channel, instant)))];
        return SampleChunk.Interleaved(samples).At(stamps);
    }
}
