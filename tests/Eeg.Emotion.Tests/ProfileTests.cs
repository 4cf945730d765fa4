namespace Eeg.Emotion.Tests;

public sealed class ProfileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ensemble")]
    [InlineData("tangent-space")]
    public void A_profile_gives_the_same_scores_after_a_restart_and_holds_no_raw_EEG(string name)
    {
        Recogniser personal = Small.Of(name).CalibratedOn(Small.Newcomer.Crop(0, 12));
        personal.SaveProfile(folder["me.eegprofile"]);
        personal.Save(folder["model"]);

        using Recogniser loaded = Recogniser.Load(folder["model"]);
        using FileStream stream = File.OpenRead(folder["me.eegprofile"]);
        Recogniser again = loaded.WithProfile(stream);

        Assert.Equal(personal.Predict(Small.Newcomer).Windows.AllScores(), again.Predict(Small.Newcomer).Windows.AllScores());
        Assert.Equal(personal.Warnings, again.Warnings);
        Assert.InRange(stream.Length, 100, Small.Newcomer.Crop(0, 12).Length * sizeof(float) / 2);
    }

    [Fact]
    public void A_profile_of_a_recogniser_from_an_earlier_release_outlasts_saving_that_anew()
    {
        using Recogniser old = Recogniser.Load(TestFiles.Fixture("format-1/tangent-space.eegmodel"));
        old.CalibratedOn(Small.Newcomer).SaveProfile(folder["me.eegprofile"]);
        old.Save(folder["model"]);

        using Recogniser loaded = Recogniser.Load(folder["model"]);

        Assert.False(loaded.WithProfile(folder["me.eegprofile"]).NeedsCalibration);
    }

    [Fact]
    public void A_profile_that_is_damaged_or_of_another_recogniser_is_refused_by_name()
    {
        string path = folder["me.eegprofile"];
        Small.Of("ensemble").CalibratedOn(Small.Newcomer).SaveProfile(path);
        byte[] bytes = File.ReadAllBytes(path);
        string Refusal(string name) => Assert.Throws<EegFormatException>(() => Small.Of(name).WithProfile(path)).Message;

        Assert.Contains("me.eegprofile: the profile was made for another recogniser", Refusal("tangent-space"));
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, bytes);
        Assert.Contains("me.eegprofile: the profile is damaged", Refusal("ensemble"));
        Assert.Contains("adjusted to nobody", Assert.Throws<EegException>(() => Small.Of("ensemble").SaveProfile(path)).Message);
    }
}
