using System.Text;

namespace Eeg.Emotion;

/// <summary>One person's calibration on disk, with the id of the recogniser that it is for.</summary>
internal static class ProfileFile
{
    private static readonly SealedState Format = new("EEGPROFL", Version: 1, "profile");

    public static void Write(string path, TrainedState trained, PersonalCalibration? person) =>
        Format.Write(path, StateOf(trained, person));

    public static void Write(Stream destination, TrainedState trained, PersonalCalibration? person) =>
        Format.Write(destination, StateOf(trained, person));

    public static PersonalCalibration Read(string path, TrainedState trained)
    {
        using Stream stream = Format.Open(path);
        return ReadPayload(stream, path, trained);
    }

    public static PersonalCalibration Read(Stream source, TrainedState trained)
    {
        using Stream stream = Format.Open(source);
        return ReadPayload(stream, SealedState.NameOf(source), trained);
    }

    private static ModelState StateOf(TrainedState trained, PersonalCalibration? person)
    {
        if (person is null)
            throw new EegException("This recogniser is adjusted to nobody, so there is no profile to save. Calibrate it first.");

        var state = new ModelState();
        SetText(state, "recogniser", RecogniserFile.IdOf(trained));
        SetText(state, "recipe", trained.Settled.Recipe.Name);
        SetText(state, "warnings", string.Join('\n', person.Warnings));
        person.Transform.Save(state.Part("calibration"));
        return state;
    }

    private static PersonalCalibration ReadPayload(Stream stream, string name, TrainedState trained)
    {
        try
        {
            var state = ModelState.ReadFrom(stream);
            if (TextOf(state, "recogniser") != RecogniserFile.IdOf(trained))
            {
                throw new EegFormatException(name, $"the profile was made for another recogniser, of {TextOf(state, "recipe")}. "
                    + "Use that one, or make a new profile for this.");
            }

            ITransform transform = CalibrationBasis.Of(trained).Step.Load(state.Part("calibration"));
            return new PersonalCalibration(transform, TextOf(state, "warnings").Split('\n', StringSplitOptions.RemoveEmptyEntries));
        }
        catch (Exception error) when (error is InvalidDataException or KeyNotFoundException)
        {
            throw new EegFormatException(name, $"this release cannot read the profile. {error.Message}", error);
        }
    }

    private static void SetText(ModelState state, string name, string text) => state.Set<byte>(name, Encoding.UTF8.GetBytes(text));

    private static string TextOf(ModelState state, string name) => Encoding.UTF8.GetString(state.Get<byte>(name));
}
