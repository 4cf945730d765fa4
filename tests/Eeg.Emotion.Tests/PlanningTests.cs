namespace Eeg.Emotion.Tests;

/// <summary>What is wrong with a study is found before any trial is represented.</summary>
public class PlanningTests
{
    private readonly ProgressLog log = new();
    private readonly Study study = Study.Of(new Simulation { Subjects = 3, TrialsPerSubject = 4, Duration = 4 }.Generate());

    [Theory]
    [InlineData("eegnet", "epochs=0", "Epochs is 0")]
    [InlineData("eegnet", "patience=-1", "Patience is -1")]
    [InlineData("eegnet", "dropout=1", "Dropout is 1")]
    [InlineData("channel-cnn", "validation-share=1", "ValidationShare is 1")]
    [InlineData("scalogram-svm", "tap=nowhere", "Tap is nowhere")]
    [InlineData("scalogram-svm", "backbone=alexnet", "torchvision's weights for AlexNet")]
    [InlineData("scalogram-svm", "backbone=resnet50 weights=absent.pth", "no weights file")]
    public void A_learner_that_cannot_be_fitted_stops_a_run_and_a_training(string name, string settings, string expected)
    {
        Recipe recipe = Recipes.Named(name);
        foreach (string[] pair in settings.Split(' ').Select(setting => setting.Split('=')))
            recipe = recipe.With(pair[0], pair[1]);

        Assert.Contains(expected, Assert.ThrowsAny<Exception>(() => study.Using(recipe).Run(log)).Message);
        Assert.Contains(expected, Assert.ThrowsAny<Exception>(() => study.Using(recipe).Train(log)).Message);
        Assert.False(log.RepresentedAnyTrial);
    }

    [Fact]
    public void So_does_one_among_those_compared_or_searched()
    {
        Recipe broken = Recipes.EegNet() with { Epochs = 0 };

        Assert.Throws<ArgumentException>(() => study.Using(Recipes.WaveletEnergy(), broken).Compare(log));
        Assert.Throws<ArgumentException>(() =>
            study.Using(Recipes.EegNet()).Searching(Search.Over(SettingGrid.Of("epochs", 1, 0))).Run(log));
        Assert.Throws<ArgumentException>(() => study.Using(Recipes.EegNet()).Searching(Search.Among(Recipes.EegNet(), broken)).Run(log));
        Assert.False(log.RepresentedAnyTrial);
    }

    [Fact]
    public void A_recipe_that_no_recogniser_can_hold_is_not_trained()
    {
        var custom = new CustomRecipe("own", ((IRecipe)Recipes.WaveletEnergy()).Representation, new Lda());

        Assert.Contains("needs one of Recipes", Assert.Throws<InvalidOperationException>(() => study.Using(custom).Train(log)).Message);
        Assert.False(log.RepresentedAnyTrial);
    }
}
