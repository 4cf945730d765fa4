namespace Eeg.Emotion;

/// <summary>Zhao et al. (2020).</summary>
internal static class GridTables
{
    private const string Note = "The paper deals pieces of 1 s into ten folds, so that pieces of one trial are learned from and tested.";

    public static IEnumerable<PaperTable> In(Preset preset)
    {
        Experiment Row(EmotionScheme labels, string claim) =>
            new(labels.Name, Recipes.GridCnn3D(preset), _ => labels, Protocol.ShuffledWindows(), claim);
        PaperTable Table(string name, PaperData data, string note, string arousal, string valence, string quadrants) => new(
            name,
            data,
            $"Table {name}: the 3D network",
            note,
            [PaperMetric.Accuracy],
            [Row(EmotionScheme.Arousal, arousal), Row(EmotionScheme.Valence, valence), Row(EmotionScheme.Quadrants, quadrants)]);

        yield return Table("II", PaperData.Deap, Note, "96.61±0.47", "96.43±0.63", "93.53±0.36");
        yield return Table(
            "VI", PaperData.Amigos, $"{Note} Its Table VII has 95.95 for the quadrants.", "97.52±0.36", "96.96±0.42", "95.86±0.34");
    }
}
