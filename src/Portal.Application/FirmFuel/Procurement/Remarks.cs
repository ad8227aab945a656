namespace Portal.Application.FirmFuel.Procurement;

/// <summary>The reasons, questions and answers that people write.</summary>
internal static class Remarks
{
    private const int Longest = 4000;

    public static string Checked(string text) => FreeText.Bounded(text, Longest);

    public static void Require(string text, string otherwise) => RefusedException.Unless(!string.IsNullOrWhiteSpace(text), otherwise);
}
