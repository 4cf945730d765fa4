using System.Text;

namespace Eeg.Emotion;

/// <summary>One person's calibration and examples on disk, with the id of the recogniser that they are for.</summary>
internal static class ProfileFile
{
    private static readonly SealedState Format = new("EEGPROFL", Version: 1, "profile");

    public static void Write(string path, TrainedState trained, Person person) => Format.Write(path, StateOf(trained, person));

    public static void Write(Stream destination, TrainedState trained, Person person) =>
        Format.Write(destination, StateOf(trained, person));

    public static Person Read(string path, TrainedState trained)
    {
        using Stream stream = Format.Open(path);
        return ReadPayload(stream, path, trained);
    }

    public static Person Read(Stream source, TrainedState trained)
    {
        using Stream stream = Format.Open(source);
        return ReadPayload(stream, SealedState.NameOf(source), trained);
    }

    private static ModelState StateOf(TrainedState trained, Person person)
    {
        if (person.IsUnknown)
            throw new EegException("This recogniser is adjusted to nobody, so there is no profile to save. Calibrate or teach it first.");

        var state = new ModelState();
        SetText(state, "recogniser", RecogniserFile.IdOf(trained));
        SetText(state, "recipe", trained.Settled.Recipe.Name);
        if (person.Calibration is { } calibration)
        {
            SetText(state, "calibration-warnings", string.Join('\n', calibration.Warnings));
            calibration.Transform.Save(state.Part("calibration"));
            if (calibration.Eyes is { } eyes)
                state.Set<float>("eyes", [.. eyes.Weights.SelectMany(row => row)]);
        }

        IReadOnlyList<Example> examples = person.Taught.Examples;
        SetText(state, "teaching-warnings", string.Join('\n', person.WarningsOfExamples));
        state.Set<int>("labels", [.. examples.Select(example => example.Label)]);
        state.Set<float>("digests", [.. examples.SelectMany(example => example.Digest)]);
        state.Set<int>("recordings", [.. person.MarksOfExamples.Select(recording => recording.Label)]);
        foreach (var (index, recording) in person.MarksOfExamples.Index())
            state.Set(Invariant($"marks{index}"), recording.Marks.Hashes);
        return state;
    }

    private static Person ReadPayload(Stream stream, string name, TrainedState trained)
    {
        try
        {
            var state = ModelState.ReadFrom(stream);
            if (TextOf(state, "recogniser") != RecogniserFile.IdOf(trained))
            {
                throw new EegFormatException(name, $"the profile was made for another recogniser ({TextOf(state, "recipe")}). "
                    + "Use that one, or make a new profile for this.");
            }

            (SampleMarks, int) MarksAt(int label, int index) => (new SampleMarks(state.Get<ulong>(Invariant($"marks{index}"))), label);
            TaughtModel taught = TaughtModel.Untaught(trained.Model).With(ExamplesIn(state, trained.Classes.Count));
            return new Person(CalibrationIn(state, trained), taught)
            {
                WarningsOfExamples = LinesOf(state, "teaching-warnings"),
                MarksOfExamples = [.. state.GetIndices("recordings", trained.Classes.Count).Select(MarksAt)],
            };
        }
        catch (Exception error) when (error is InvalidDataException or KeyNotFoundException)
        {
            throw new EegFormatException(name, $"this release cannot read the profile. {error.Message}", error);
        }
    }

    private static PersonalCalibration? CalibrationIn(ModelState state, TrainedState trained)
    {
        if (!state.Contains("calibration-warnings"))
            return null;
        ITransform transform = CalibrationBasis.Of(trained).Step.Load(state.Part("calibration"));
        var calibration = new PersonalCalibration(transform, LinesOf(state, "calibration-warnings"));
        if (!trained.Settled.CleansByCalibration)
            return calibration;

        int channels = trained.Settled.InputChannels.Union(trained.Settled.EyeChannels).Count();
        return calibration with { Eyes = new EyeCleaning([.. state.GetFinite<float>("eyes", channels * channels).Chunk(channels)]) };
    }

    private static Example[] ExamplesIn(ModelState state, int classes)
    {
        int[] labels = state.GetIndices("labels", classes);
        if (labels.Length == 0)
            return [];

        float[] digests = state.GetFinite<float>("digests");
        Stored.Require(digests.Length > 0 && digests.Length % labels.Length == 0, "digests");
        return [.. labels.Zip(digests.Chunk(digests.Length / labels.Length), (label, digest) => new Example(label, digest))];
    }

    private static void SetText(ModelState state, string name, string text) => state.Set<byte>(name, Encoding.UTF8.GetBytes(text));

    private static string TextOf(ModelState state, string name) => Encoding.UTF8.GetString(state.Get<byte>(name));

    private static string[] LinesOf(ModelState state, string name) =>
        TextOf(state, name).Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
