# One block, so that all of it is read before an rc file can define an alias. The rc files run
# outside any function, where "declare" and "typeset" do not make local variables.
{
  antkit__rc_count=0 antkit__rc_exports='' antkit__pending_rc='' antkit__call='' antkit__stepped_aside=false
  antkit__locate
  antkit__save_arguments "$@"

  if antkit__next_engine; then
    for antkit__rc in /etc/ant.conf .ant/ant.conf .antrc; do
      case $antkit__rc:${ANT_HOME-} in
        /etc/*: | /etc/*:/usr/share/ant) ;;
        /etc/*) continue ;;
        *) antkit__rc=${HOME-}/$antkit__rc ;;
      esac
      antkit__prepare_rc
      eval "$antkit__answer"
      antkit__reset_shell
    done

    # JPackage systems choose their Java with shell functions.
    if command test "$antkit__noconfig:${rpm_mode-}" = :true &&
      command test -f /usr/share/java-utils/java-functions; then
      # shellcheck source=/dev/null
      . /usr/share/java-utils/java-functions
      set_jvm
      set_javacmd
    fi
    antkit__try_daemon
    antkit__ask_engine || antkit__hand_over
  else
    antkit__hand_over
  fi
  eval "$antkit__answer"
}
