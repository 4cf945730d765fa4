using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary>
/// One file for each trial and representation, named by the hash of both. Processes that race write the same bytes, atomically.
/// </summary>
internal sealed class SampleCache(string folder)
{
    private const string Signature = "EEGCACHE";
    private const int FormatVersion = 1;

    public Represented GetOrAdd(string key, string contentHash, Trial trial, Func<Represented> represent)
    {
        string name = Hashes.Of(PackageVersions.Own, key, contentHash, trial.Subject, trial.Id);
        string path = Path.Combine(folder, name[..2], name + ".samples");
        if (TryRead(path, trial) is { } cached)
            return cached;

        Represented made = represent();
        SampleSet samples = made.Samples;
        var state = new ModelState();
        state.Set<byte>("header", JsonSerializer.SerializeToUtf8Bytes(
            new Header(samples.Shape, samples.FeatureNames, [.. samples.Select(sample => sample.Channel)], made.Warnings)));
        state.Set<TimeRange>("times", [.. samples.Select(sample => sample.Time)]);
        foreach (var (index, sample) in samples.Index())
            state.Set(Invariant($"{index}"), sample.Values.Span);
        SealedFile.Write(path, Signature, FormatVersion, state.WriteTo);
        return made;
    }

    private static Represented? TryRead(string path, Trial trial)
    {
        if (!File.Exists(path))
            return null;
        try
        {
            using FileStream stream = SealedFile.Open(path, Signature, FormatVersion, "cache entry");
            var state = ModelState.ReadFrom(stream);
            Header header = JsonSerializer.Deserialize<Header>(state.Get<byte>("header"))!;
            var samples = state.Get<TimeRange>("times", header.Channels.Count).Select((time, index) =>
                new Sample(
                    state.Get<float>(Invariant($"{index}")), trial.Subject, trial.Id)
                { Time = time, Channel = header.Channels[index] });
            return new(new SampleSet(samples, header.Shape, [], header.FeatureNames), header.Warnings);
        }
        catch (Exception error) when (error is EegException or IOException or InvalidDataException or JsonException)
        {
            return null;
        }
    }

    private sealed record Header(
        IReadOnlyList<int> Shape, IReadOnlyList<string>? FeatureNames, IReadOnlyList<string?> Channels, IReadOnlyList<string> Warnings);
}
