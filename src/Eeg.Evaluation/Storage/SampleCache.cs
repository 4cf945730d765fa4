using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eeg.Evaluation;

/// <summary>
/// One file for each trial and representation, named by the hash of both. Processes that race write the same bytes, atomically.
/// </summary>
internal sealed class SampleCache(string folder, long? mostBytes)
{
    private const string Signature = "EEGCACHE";
    private const int FormatVersion = 2;

    private readonly CacheLimit? limit = mostBytes is { } bytes ? new CacheLimit(folder, bytes) : null;

    public SamplesWithWarnings GetOrAdd(string key, string contentHash, Trial trial, Func<SamplesWithWarnings> represent)
    {
        string name = Hashes.Of(PackageVersions.Own, key, contentHash, trial.Subject, trial.Id);
        string path = Path.Combine(folder, name[..2], name + CacheLimit.Extension);
        if (TryRead(path, trial) is { } cached)
        {
            limit?.NoteUse(path, isNew: false);
            return cached;
        }

        SamplesWithWarnings made = represent();
        SampleSet samples = made.Samples;
        var state = new ModelState();
        var header = new Header(samples.Shape, samples.FeatureNames, [.. samples.Select(sample => sample.Channel)], made.Notes);
        state.Set<byte>("header", JsonSerializer.SerializeToUtf8Bytes(header, ReflectedJson.Plain));
        state.Set<TimeRange>("times", [.. samples.Select(sample => sample.Time)]);
        foreach (var (index, sample) in samples.Index())
            state.Set(Invariant($"{index}"), sample.Values.Span);
        SealedFile.Write(path, Signature, FormatVersion, state.WriteTo);
        limit?.NoteUse(path, isNew: true);
        return made;
    }

    // A damaged entry counts as missing, so that it is made again.
    private static SamplesWithWarnings? TryRead(string path, Trial trial)
    {
        if (!File.Exists(path))
            return null;
        try
        {
            using FileStream stream = SealedFile.Open(path, Signature, FormatVersion, "cache entry");
            var state = ModelState.ReadFrom(stream);
            Header header = JsonSerializer.Deserialize<Header>(state.Get<byte>("header"), ReflectedJson.Plain)!;
            TimeRange[] times = state.Get<TimeRange>("times", header.Channels.Count);
            IEnumerable<Sample> samples = times.Select((time, index) =>
            {
                float[] values = state.Get<float>(Invariant($"{index}"));
                return new Sample(values, trial.Subject, trial.Id) { Time = time, Channel = header.Channels[index] };
            });
            return new SamplesWithWarnings(new SampleSet(samples, header.Shape, [], header.FeatureNames), header.Notes);
        }
        catch (Exception error) when (error is EegException or IOException or InvalidDataException or JsonException)
        {
            return null;
        }
    }

    private sealed record Header(
        [property: JsonPropertyName("Shape")] IReadOnlyList<int> Shape,
        [property: JsonPropertyName("FeatureNames")] IReadOnlyList<string>? FeatureNames,
        [property: JsonPropertyName("Channels")] IReadOnlyList<string?> Channels,
        [property: JsonPropertyName("Notes")] IReadOnlyList<Note> Notes);
}
