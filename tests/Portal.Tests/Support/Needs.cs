namespace Portal.Tests.Support;

/// <summary>What a bare clone lacks. A test that skips for want of it has the trait <c>Needs</c>, by which <c>.ci/run</c> runs it again with it.</summary>
public static class Needs
{
    /// <summary>Fails a test without the trait, which would skip in the first pass and be left out of the second.</summary>
    public static void MustBeDeclared(string need) => Assert.True(
        TestContext.Current.Test?.Traits.GetValueOrDefault("Needs")?.Contains(need),
        $"Mark this test [Trait(\"Needs\", \"{need}\")].");
}
