using System.Numerics.Tensors;

namespace Eeg.Data;

/// <summary>AMIGOS (Miranda-Correa et al. 2021): 40 people, each rating 16 short and up to four long videos.</summary>
public static class Amigos
{
    private const int Rate = 128;
    private const int BaselineSeconds = 5;
    private const int BaselineLength = Rate * BaselineSeconds;
    private const int ShortVideos = 16;
    private const string FileName = @"Data_Preprocessed_P([0-9]{1,3})\.mat";

    private static readonly ChannelInfo[] Channels = Layouts.Describe([.. Layouts.Emotiv, "ECG right", "ECG left", "GSR"]);

    /// <summary>
    /// Opens the preprocessed files. A trial's id and stimulus are the video's id, and its baseline is its first 5 s. Opening reads every
    /// file once, so that trials without a signal, without ratings or with NaN in the EEG can be listed as skipped.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no AMIGOS files, or a damaged one.</exception>
    public static Dataset Open(string folder, AmigosOptions? options = null)
    {
        options ??= new AmigosOptions();
        var files = new DataFolder(folder);
        var dataset = new DatasetBuilder("AMIGOS", folder);
        var cache = new RecentCache<Dictionary<StoredArray, float[]>>();
        foreach (var (path, number) in files.Require(FileName, "AMIGOS", "Data_Preprocessed_P01.mat"))
            AddPerson(dataset, path, number, options, new ArrayGroup(cache, new ForwardTurns()));
        return dataset.Build(new DatasetConventions { FilteredTo = new Band(4, 45), Rate = Rate });
    }

    internal static bool IsIn(DataFolder folder) => folder.Find(FileName).Length > 0;

    private static void AddPerson(DatasetBuilder dataset, string path, int number, AmigosOptions options, ArrayGroup group)
    {
        MatStruct variables = MatFile.Read(new FileSource(path));
        string subject = Invariant($"P{number:00}");
        foreach (var (index, labels) in Cells(path, variables, "labels_selfassessment").Index())
        {
            string video = VideoId(variables, index);
            if (ReasonToExclude(options, number, index) is { } exclusion)
            {
                dataset.Skip(subject, video, exclusion);
                continue;
            }

            if (Cells(path, variables, "joined_data").ElementAtOrDefault(index) is not MatNumbers { Array: { Count: > 0 } signal })
            {
                dataset.Skip(subject, video, "It has no signal.");
                continue;
            }

            if (FaultIn(signal) is { } fault)
            {
                dataset.Skip(subject, video, fault);
                continue;
            }

            Func<float[]> samples = group.Add(signal);
            TrialSignals Read() => Channels.Wrap(Rate, samples()).SplitAt(BaselineLength);
            var time = new TimeRange(BaselineSeconds, ((double)signal.Shape[0] / Rate) - BaselineSeconds);
            dataset.AddRated(new Trial(subject, video, Read)
            {
                Ratings = ReadRatings(labels),
                Stimulus = video,
                Source = new TrialSource(path, time, $"joined_data{{{index + 1}}}"),
            });
        }
    }

    private static MatValue[] Cells(string path, MatStruct variables, string name)
    {
        if (variables[name] is not MatCell cells)
            throw new EegFormatException(path, $"it lacks AMIGOS's cell array {name}. Use the preprocessed files as they were downloaded.");
        return cells.Items;
    }

    private static string VideoId(MatStruct variables, int index)
    {
        MatValue? cell = (variables["VideoIDs"] as MatCell)?.Items.ElementAtOrDefault(index);
        string? id = cell?.Text?.Trim(' ', '\'');
        return string.IsNullOrWhiteSpace(id) ? $"cell {index + 1}" : id;
    }

    private static string? ReasonToExclude(AmigosOptions options, int participant, int videoIndex)
    {
        if (options.ExcludedParticipants.Contains(participant))
            return "The participant is among AmigosOptions.ExcludedParticipants.";
        if (videoIndex >= ShortVideos && !options.IncludeLongVideos)
            return "It is a long video; AmigosOptions.IncludeLongVideos keeps those.";
        return null;
    }

    private static string? FaultIn(StoredArray signal)
    {
        if (signal.Shape is not [int length, int columns] || length <= BaselineLength || columns != Channels.Length)
            return $"Its signal is {signal.ShapeText}, not {Channels.Length} columns that outlast the baseline.";

        // The EEG's columns are stored first, one after another.
        float[] eeg = signal.Reshaped(length * Layouts.Emotiv.Length).Read<float>();
        if (TensorPrimitives.IsFiniteAll<float>(eeg))
            return null;

        int channel = Array.FindIndex(eeg, value => !float.IsFinite(value)) / length;
        return $"Channel {Channels[channel].Name} holds NaN or infinity.";
    }

    // Arousal comes first here, unlike in DEAP.
    private static Ratings? ReadRatings(MatValue labels)
    {
        double[]? scores = (labels as MatNumbers)?.Array.Read<double>();
        if (scores is not [double arousal, double valence, double dominance, double liking, ..])
            return null;
        return new Ratings(valence, arousal) { Dominance = dominance, Liking = liking };
    }
}
