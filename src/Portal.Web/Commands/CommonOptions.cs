using System.CommandLine;

namespace Portal.Web.Commands;

internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Prints the result as JSON." };

    public static Option<string?> Layout() => new("--layout")
    {
        Description = "The product that a file is read as if its header fits several, such as as-plan or dam-mcpc.",
        HelpName = "CODE",
    };

    public static Option<Profile> MarketProfile() => new("--profile")
    {
        Description = "The rules to apply: every revision as proposed (the default), or only those that ERCOT adopted.",
        HelpName = "proposed|adopted",
        CustomParser = given =>
        {
            var text = given.Tokens[0].Value;
            if (!text.All(char.IsAsciiLetter) || !Enum.TryParse<Profile>(text, ignoreCase: true, out var profile))
            {
                given.AddError($"{Say.Quoted(text)} is not a profile. Use proposed or adopted.");
                return default;
            }

            return profile;
        },
    };
}
