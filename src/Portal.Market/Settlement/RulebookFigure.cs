namespace Portal.Market.Settlement;

/// <summary>A rulebook parameter that the Protocols' formulas name. A statement carries it, and a file may give another.</summary>
internal static class RulebookFigure
{
    public static Determinant Of(string code, Parameter parameter)
    {
        var unit = parameter.Unit switch
        {
            ParameterUnit.Mw => "MW",
            ParameterUnit.DollarsPerMwh => "$/MWh",
            _ => "",
        };
        return Determinant.Intermediate(code, parameter.Title, unit, parameter.Citation, Per.Day, [],
            at => parameter.Unit == ParameterUnit.Percent ? at.Rules.Share(parameter) : at.Rules[parameter]);
    }
}
