; Installs for the current user alone, which needs no administrator.
; It takes VERSION, OUT, FILES (the folder to install) and REMOVALS (the commands that remove those files).
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!define APP "Depletion Lab"
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\DepletionLab"
Name "${APP}"
OutFile "${OUT}"
BrandingText "${APP} ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\${APP}"
InstallDirRegKey HKCU "${KEY}" InstallLocation

!include MUI2.nsh
!define MUI_ICON "../../resources/icons/depletion-lab.ico"
!define MUI_UNICON "${MUI_ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\bin\depletion-lab.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "${APP} will be removed from this folder. Your runs and preferences stay."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows lets nobody write or remove a program while it runs.
!macro WaitUntilClosed program
    ${DoWhile} ${FileExists} "$INSTDIR\bin\${program}"
        ClearErrors
        FileOpen $0 "$INSTDIR\bin\${program}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "${program} is running. Close it first." /SD IDCANCEL IDRETRY +2
        Abort "${program} is running."
    ${Loop}
!macroend

Section
    !insertmacro WaitUntilClosed depletion-lab.exe
    !insertmacro WaitUntilClosed depletion.exe
    SetOutPath "$INSTDIR"
    File /r "${FILES}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"

    ; The shortcuts start in this folder.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\${APP}.lnk" "$INSTDIR\bin\depletion-lab.exe"
    CreateShortcut "$SMPROGRAMS\${APP} command line.lnk" "$SYSDIR\cmd.exe" \
        '/k set "PATH=$INSTDIR\bin;%PATH%" && depletion --help' "$INSTDIR\bin\depletion.exe"

    WriteRegStr HKCU "${KEY}" DisplayName "${APP}"
    WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${KEY}" DisplayIcon "$INSTDIR\bin\depletion-lab.exe"
    WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${KEY}" NoModify 1
    WriteRegDWORD HKCU "${KEY}" NoRepair 1
SectionEnd

; It removes by name what was installed: the user may have saved runs in the same folder.
Section Uninstall
    !insertmacro WaitUntilClosed depletion-lab.exe
    !insertmacro WaitUntilClosed depletion.exe
    Delete "$INSTDIR\uninstall.exe"
    !include "${REMOVALS}"
    Delete "$SMPROGRAMS\${APP}.lnk"
    Delete "$SMPROGRAMS\${APP} command line.lnk"
    DeleteRegKey HKCU "${KEY}"
SectionEnd
