using MudBlazor;

namespace Portal.Web.Shell;

/// <summary>Slate and teal. Every text colour keeps a contrast of 4.5 on its surfaces; portal.css builds on these.</summary>
internal static class PortalTheme
{
    public static readonly MudTheme Mud = new()
    {
        PaletteLight = new PaletteLight
        {
            Primary = "#0b6470",
            Secondary = "#4a5a68",
            Info = "#1d5c9e",
            Success = "#186a3b",
            Warning = "#855200",
            Error = "#b3261e",
            Background = "#f4f6f8",
            BackgroundGray = "#eef1f4",
            Surface = "#ffffff",
            TextPrimary = "#17222b",
            TextSecondary = "#52616d",
            ActionDefault = "#52616d",
            LinesDefault = "#dbe1e6",
            LinesInputs = "#8794a0",
            TableLines = "#e6eaee",
            Divider = "#dbe1e6",
        },
        PaletteDark = new PaletteDark
        {
            Primary = "#5cc8d4",
            PrimaryContrastText = "#07242a",
            Secondary = "#a9b8c4",
            SecondaryContrastText = "#10171d",
            Info = "#8cbcf0",
            InfoContrastText = "#10171d",
            Success = "#74cf97",
            SuccessContrastText = "#10171d",
            Warning = "#efbd62",
            WarningContrastText = "#10171d",
            Error = "#ff9d94",
            ErrorContrastText = "#10171d",
            Background = "#10171d",
            BackgroundGray = "#202b34",
            Surface = "#182129",
            TextPrimary = "#e4eaef",
            TextSecondary = "#a3b2be",
            ActionDefault = "#a3b2be",
            LinesDefault = "#2e3b46",
            LinesInputs = "#667784",
            TableLines = "#27333d",
            Divider = "#2e3b46",
        },
        LayoutProperties = new LayoutProperties { DefaultBorderRadius = "6px" },
        Typography = new Typography
        {
            Default = new DefaultTypography { FontFamily = ["system-ui", "Segoe UI", "Helvetica Neue", "Arial", "sans-serif"], FontSize = ".875rem", LetterSpacing = "normal" },
            Body1 = new Body1Typography { FontSize = ".875rem", LetterSpacing = "normal" },
            H6 = new H6Typography { FontSize = "1.05rem", FontWeight = "600", LetterSpacing = "normal" },
            Button = new ButtonTypography { TextTransform = "none", FontWeight = "600", FontSize = ".8125rem", LetterSpacing = "normal" },
        },
    };
}
