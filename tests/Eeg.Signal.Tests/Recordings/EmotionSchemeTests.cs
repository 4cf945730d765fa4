namespace Eeg.Signal.Tests;

public class EmotionSchemeTests
{
    [Theory]
    [InlineData("valence", 5, 9, 9, "low")]
    [InlineData("valence", 5.01, 1, 9, "high")]
    [InlineData("arousal", 1, 4, 5, "high")]
    [InlineData("arousal", 5, 3, 5, "low")]
    [InlineData("quadrants", 8, 2, 9, "HVLA")]
    [InlineData("quadrants", 2, 8, 9, "LVHA")]
    [InlineData("quadrants-neutral", 5, 5, 9, "neutral")]
    [InlineData("quadrants-neutral", 5.1, 5.1, 9, "HVHA")]
    [InlineData("quadrants-neutral:0.5", 5.3, 4.7, 9, "neutral")]
    [InlineData("valence-thirds", 3.66, 5, 9, "low")]
    [InlineData("valence-thirds", 3.67, 5, 9, "middle")]
    [InlineData("valence-thirds", 6.33, 5, 9, "middle")]
    [InlineData("valence-thirds", 6.34, 5, 9, "high")]
    [InlineData("valence", double.NaN, 5, 9, null)]
    public void Ratings_fall_into_their_class(string scheme, double valence, double arousal, double maximum, string? expected) =>
        Assert.Equal(expected, EmotionScheme.Parse(scheme).Classify(Blank with { Ratings = new(valence, arousal) { Maximum = maximum } }));

    [Fact]
    public void A_quadrant_label_stands_in_for_ratings()
    {
        Assert.Equal("high", EmotionScheme.Valence.Classify(Blank with { Label = "HVLA" }));
        Assert.Equal("low", EmotionScheme.Arousal.Classify(Blank with { Label = "HVLA" }));
        Assert.Null(EmotionScheme.Valence.Classify(Blank with { Label = "rest" }));
    }

    [Fact]
    public void A_data_set_refuses_a_repeated_trial() =>
        Assert.Contains("subject 1, trial a twice", Assert.Throws<EegException>(() => new Dataset("twice", [Blank, Blank])).Message);

    private static Trial Blank => new("1", "a", new Recording([]));
}
