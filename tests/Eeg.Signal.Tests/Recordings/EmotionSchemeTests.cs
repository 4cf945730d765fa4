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
    [InlineData("valence:6", 6, 9, 9, "low")]
    [InlineData("arousal:2.5", 1, 3, 9, "high")]
    [InlineData("quadrants:3", 4, 3, 9, "HVLA")]
    [InlineData("dominance", 9, 9, 9, null)]
    [InlineData("valence", double.NaN, 5, 9, null)]
    public void Ratings_fall_into_their_class(string scheme, double valence, double arousal, double maximum, string? expected) =>
        Assert.Equal(expected, EmotionScheme.Parse(scheme).Classify(Blank with { Ratings = new(valence, arousal) { Maximum = maximum } }));

    [Fact]
    public void Dominance_and_liking_have_their_own_ratings()
    {
        Trial trial = Blank with { Ratings = new(1, 9) { Dominance = 6, Liking = 4 } };

        Assert.Equal(("high", "low"), (EmotionScheme.Dominance.Classify(trial), EmotionScheme.Liking.Classify(trial)));
    }

    [Fact]
    public void Ratings_at_the_median_join_the_side_that_leaves_the_two_more_even()
    {
        static string Classes(params double[] ratings)
        {
            Trial Rated(double rating, int id) => new("s", $"{id}", () => throw new InvalidOperationException())
            {
                Ratings = new(rating, 5),
            };
            var data = new Dataset("ties", ratings.Select(Rated));
            return string.Concat(data.Trials.Select(EmotionScheme.Valence.CutAtOwnMedian().For(data).Classify).Select(name => name![0]));
        }

        Assert.Equal(["lhhh", "lllh", "llhhhh", "llh", "hh"],
            [Classes(2, 9, 9, 9), Classes(1, 1, 1, 7), Classes(1, 2, 8, 8, 8, 9), Classes(1, 5, 9), Classes(9, 9)]);
    }

    [Fact]
    public void Each_person_is_cut_at_their_own_median()
    {
        double[] ratings = [6, 7, 8, 9, 1, 2, 3];
        var data = new Dataset("two", ratings.Select((valence, index) =>
            Blank with { Subject = $"{index / 4}", Id = $"{index}", Ratings = new(valence, 5) }));

        EmotionScheme scheme = EmotionScheme.Parse("valence:median").For(data);

        Assert.Equal("low low high high low low high", string.Join(" ", data.Trials.Select(scheme.Classify)));
        Assert.Throws<InvalidOperationException>(() => EmotionScheme.Valence.CutAtOwnMedian().Classify(data.Trials[0]));
        Assert.Throws<FormatException>(() => EmotionScheme.Parse("labels:median"));
    }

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
