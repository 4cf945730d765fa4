namespace Eeg.Emotion;

/// <summary>Where each headset has its electrodes.</summary>
internal static class HeadsetSites
{
    private static readonly OrderedDictionary<Headset, string[]> Sites = new()
    {
        [Headset.Muse] = ["TP9", "AF7", "AF8", "TP10"],
        [Headset.Epoc] = ["AF3", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "AF4"],
        [Headset.Insight] = ["AF3", "T7", "Pz", "T8", "AF4"],
        [Headset.Cyton] = ["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"],
        [Headset.Crown] = ["CP3", "C3", "F5", "PO3", "PO4", "F6", "C4", "CP4"],
        [Headset.Unicorn] = ["Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8"],
    };

    public static string Names => string.Join(", ", Sites.Keys.Select(NameOf));

    public static string NameOf(Headset headset) => SettingNames.Of(headset.ToString());

    public static string[] Of(Headset headset) => [.. Sites[headset]];

    public static Headset Named(string name) => Sites.Keys.FirstOrDefault(headset => SettingNames.Match(name, NameOf(headset)));

    /// <summary>What to do about a device that lacks some of a recogniser's electrodes.</summary>
    public static string AdviceFor(Recording device)
    {
        bool HasAll(Headset headset) => Sites[headset].All(site => device.Find(site) is not null);
        Headset known = Sites.Keys.Where(HasAll).OrderByDescending(headset => Sites[headset].Length).FirstOrDefault();
        return known == Headset.None
            ? $"Train for the electrodes that it has, with channels=A+B+C, or with a headset's name there: {Names}."
            : $"Train for its electrodes, with channels={NameOf(known)}.";
    }
}
