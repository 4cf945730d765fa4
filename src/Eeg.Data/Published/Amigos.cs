using System.Numerics.Tensors;

namespace Eeg.Data;

/// <summary>AMIGOS (Miranda-Correa et al. 2021): 40 people, each rating 16 short and up to four long videos.</summary>
public static class Amigos
{
    private const int Rate = 128, BaselineSeconds = 5, ShortVideos = 16;
    private const string FileName = @"Data_Preprocessed_P([0-9]{1,3})\.mat";

    private static readonly ChannelInfo[] Channels = Layouts.Describe([.. Layouts.Emotiv, "ECG right", "ECG left", "GSR"]);

    /// <summary>
    /// Opens the preprocessed files. A trial's id and stimulus are the video's id, and its baseline is its first 5 s. Opening reads every
    /// file once, so that trials without a signal, without ratings or with NaN in the EEG can be listed as skipped.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no AMIGOS files, or a damaged one.</exception>
    public static Dataset Open(string folder, AmigosOptions? options = null)
    {
        var files = new DataFolder(folder);
        var dataset = new DatasetBuilder("AMIGOS", folder);
        var cache = new RecentCache<Dictionary<StoredArray, float[]>>();
        foreach (var (path, number) in files.Require(FileName, "AMIGOS", "Data_Preprocessed_P01.mat"))
            Add(dataset, path, number, options ?? new(), new(cache));
        return dataset.Build(new() { FilteredTo = new(4, 45), Rate = Rate });
    }

    internal static bool IsIn(DataFolder folder) => folder.Find(FileName).Length > 0;

    private static void Add(DatasetBuilder dataset, string path, int number, AmigosOptions options, ArrayGroup group)
    {
        MatStruct variables = MatFile.Read(new(path));
        MatValue[] Cells(string name) => (variables[name] as MatCell)?.Items
            ?? throw new EegFormatException(
                path, $"it lacks AMIGOS's cell array {name}. Use the preprocessed files as they were downloaded.");

        string subject = Invariant($"P{number:00}");
        foreach (var (index, labels) in Cells("labels_selfassessment").Index())
        {
            string video = (variables["VideoIDs"] as MatCell)?.Items.ElementAtOrDefault(index)?.Text?.Trim(' ', '\'') is { } id
                && !string.IsNullOrWhiteSpace(id)
                ? id
                : $"cell {index + 1}";
            string? excluded =
                options.ExcludedParticipants.Contains(number) ? "The participant is among AmigosOptions.ExcludedParticipants."
                : index >= ShortVideos && !options.IncludeLongVideos ? "It is a long video; AmigosOptions.IncludeLongVideos keeps those."
                : null;
            StoredArray? signal = excluded is null ? (Cells("joined_data").ElementAtOrDefault(index) as MatNumbers)?.Array : null;
            if ((excluded ?? Fault(signal)) is { } reason)
            {
                dataset.Skip(subject, video, reason);
                continue;
            }

            // Arousal comes first here, unlike in DEAP.
            double[]? scores = (labels as MatNumbers)?.Array.Read<double>();
            Func<float[]> samples = group.Add(signal!);
            dataset.AddRated(new(subject, video, () => Channels.Wrap(Rate, samples()).SplitAt(Rate * BaselineSeconds))
            {
                Ratings = scores is [double arousal, double valence, double dominance, double liking, ..]
                    ? new(valence, arousal) { Dominance = dominance, Liking = liking }
                    : null,
                Stimulus = video,
                Source =
                    new(path, new(BaselineSeconds, ((double)signal!.Shape[0] / Rate) - BaselineSeconds), $"joined_data{{{index + 1}}}"),
            });
        }
    }

    private static string? Fault(StoredArray? signal)
    {
        if (signal is not { Count: > 0 })
            return "It has no signal.";
        if (signal.Shape is not [> Rate * BaselineSeconds and int length, int columns] || columns != Channels.Length)
            return $"Its signal is {signal.Size}, not {Channels.Length} columns that outlast the baseline.";

        float[] eeg = signal.Reshaped(length * Layouts.Emotiv.Length).Read<float>();
        return TensorPrimitives.IsFiniteAll<float>(eeg)
            ? null
            : $"Channel {Channels[Array.FindIndex(eeg, value => !float.IsFinite(value)) / length].Name} holds NaN or infinity.";
    }
}
